module
public import Bachmann.Theory.Proof.Conditions

/-!
# Boundedness is correct (9.2)
-/

@[expose] public noncomputable section
namespace Bachmann.Boundedness
open Ordinal

variable [Settings] {φ ψ : Formula Ordinal} {γ : Ordinal} {l : Labels} {Q : Code} {x : List Ordinal}
  {Δ : List (Formula Ordinal)}

theorem intended_iff : intended φ γ l = true ↔ φ.isPi = true ∨ l.height ≤ γ := by simp [intended]

theorem hullLE : l.HullLE (labels φ γ l) := ⟨le_refl _, List.subset_cons_self ..⟩

theorem mem_sequent (h : intended φ γ l = true) :
    ψ ∈ (labels φ γ l).sequent ↔ ψ = φ.relativize γ ∨ ψ ∈ l.sequent ∧ ψ ≠ φ := by
  simp only [labels, if_pos h, List.mem_cons, mem_without]

/-- Step (i') for B. -/
theorem labels_wf (hφ : φ.WF) (hγ : γ.IsStage) (hl : l.WF) : (labels φ γ l).WF where
  sequent ψ m := by
    by_cases h : intended φ γ l = true
    · exact ((mem_sequent h).1 m).elim (· ▸ hφ.relativize hγ) (hl.sequent ψ ·.1)
    · exact hl.sequent ψ (by simpa [labels, h] using m)
  height := hl.height
  h0 := hl.h0
  h1 := List.forall_mem_cons.2 ⟨hγ, hl.h1⟩
  H1 := (hullLE (φ := φ)).mem hl.H1

theorem hull_stage (hγ : γ.IsStage) : H (labels φ γ l).h0 (labels φ γ l).h1 γ := .of_mem hγ.1 (.head _)

/-- B on the minor formula of a premise. -/
theorem below_minor (hφ : φ.WF) (hγ : γ.IsStage) (hull : H l.h0 l.h1 γ)
    (h : φ.isPi = true ∨ Q.height ≤ γ) (b : Q.Below l x [φ]) :
    (Code.B φ γ Q).Below l x [φ.relativize γ] where
  wf := ⟨hφ, hγ, b.wf⟩
  height := b.height
  sequent ψ m := by
    rcases (mem_sequent (intended_iff.2 h)).1 m with rfl | ⟨m, ne⟩
    · exact .inr (.head _)
    · exact .inl ((b.sequent ψ m).resolve_right (ne <| List.mem_singleton.1 ·))
  cutRank := b.cutRank
  h0 := b.h0
  h1 := List.forall_mem_cons.2 ⟨hull.append, b.h1⟩

/-- B on a premise and on its conclusion. -/
theorem below (hφ : φ.WF) (hγ : γ.IsStage) (h : intended φ γ l = true) (b : Q.Below l x Δ) :
    (Code.B φ γ Q).Below (labels φ γ l) x Δ where
  wf := ⟨hφ, hγ, b.wf⟩
  height := b.height
  sequent ψ m := by
    have inner := intended_iff.2 ((intended_iff.1 h).imp_right (le_trans (le_of_lt b.height)))
    rcases (mem_sequent inner).1 m with e | ⟨m, ne⟩
    · exact .inl ((mem_sequent h).2 (.inl e))
    · exact (b.sequent ψ m).imp_left fun m => (mem_sequent h).2 (.inr ⟨m, ne⟩)
  cutRank := b.cutRank
  h0 := b.h0
  h1 := List.forall_mem_cons.2 ⟨(hull_stage hγ).append, fun δ m => hullLE.mem_append (b.h1 δ m)⟩

/-- Step (ii') for B, in the unintended case. -/
theorem correct_unintended (no : ¬ intended φ γ l = true) {s : Step} (h : s.Correct l) :
    s.Correct (labels φ γ l) := by
  have same : (labels φ γ l).sequent = l.sequent := if_neg no
  refine ⟨h.rule.mono hullLE (le_refl _) (fun _ _ m => same ▸ m) (fun _ _ k => k), fun a k => ?_⟩
  have b := h.premise a k
  exact ⟨b.wf, b.height, same ▸ b.sequent, b.cutRank, b.h0, fun δ m => hullLE.mem_append (b.h1 δ m)⟩

/-- Step (ii') for B, in the intended case. -/
theorem correct (hφ : φ.WF) (hγ : γ.IsStage) (yes : intended φ γ l = true) {s : Step}
    (h : s.Correct l) : (step φ γ s).Correct (labels φ γ l) := by
  obtain ⟨r, n⟩ := s
  have cases := intended_iff.1 yes
  have main : ∀ ψ ∈ [φ.relativize γ], ψ ∈ (labels φ γ l).sequent :=
    List.forall_mem_singleton.2 ((mem_sequent yes).2 (.inl rfl))
  have keep (fixed : φ ∈ r.principal → φ.bounded = true) :
      Step.Correct ⟨r, fun a => .B φ γ (n a)⟩ (labels φ γ l) := by
    refine ⟨h.rule.mono hullLE (le_refl _) (fun ψ p m => (mem_sequent yes).2 ?_) (fun _ _ k => k),
      fun a k => below hφ hγ yes (h.premise a k)⟩
    by_cases e : ψ = φ
    · exact .inl (e.trans (Form.relativize_of_bounded (fixed (e ▸ p))).symm)
    · exact .inr ⟨m, e⟩
  have twice {Q : Code} {x a} (ha : a.WF) (b : Q.Below l x [φ.inst a]) :
      (Code.B (φ.inst a) γ (.B φ γ Q)).Below (labels φ γ l) x [(φ.relativize γ).inst a] := by
    rw [Form.inst_relativize hφ.wf]
    exact below_minor (hφ.inst ha) hγ (hull_stage hγ)
      (cases.imp (Form.lacks_inst hφ.wf · a) (le_trans (le_of_lt b.height))) (below hφ hγ yes b)
  have valid := h.rule.valid
  cases r with
  | truth => exact keep fun m => (valid.1 φ m).2
  | cut | rep => exact keep nofun
  | refl ψ =>
    obtain ⟨-, a, θ, rfl, -⟩ := valid
    refine keep fun m => ?_
    cases List.mem_singleton.1 m
    rcases cases with pi | le
    · cases pi
    · exact absurd (le_trans h.rule.fits le) (not_le.2 hγ.2)
  | conj ψ =>
    simp only [step]
    split
    case isFalse ne => exact keep fun m => absurd (List.mem_singleton.1 m).symm ne
    subst ψ
    refine ⟨⟨⟨hφ.relativize hγ, by simpa using valid.2⟩, main, trivial, nofun, fun δ m => ?_⟩,
      fun a k => ?_⟩
    · rcases Form.supp_relativize m with m | rfl
      · exact hullLE.mem (h.rule.H2 δ m)
      · exact hull_stage hγ
    · have index := Form.index_of_relativize k.2
      simp only [if_pos index]
      exact twice k.1 (h.premise a ⟨k.1, index⟩)
  | disj ψ b =>
    simp only [step]
    split
    case isFalse ne => exact keep fun m => absurd (List.mem_singleton.1 m).symm ne
    subst ψ
    obtain ⟨-, kind, hb, index⟩ := valid
    refine ⟨⟨⟨hφ.relativize hγ, by simpa, hb, ?_⟩, main, h.rule.fits, nofun,
      fun δ m => hullLE.mem (h.rule.H2 δ m)⟩, fun a k => twice hb (h.premise a k)⟩
    rcases cases with pi | le
    · rwa [Form.index_relativize_of_isPi pi kind]
    · exact Form.index_relativize_of_lt index fun δ m => lt_of_lt_of_le (h.rule.fits δ m) le

end Bachmann.Boundedness
