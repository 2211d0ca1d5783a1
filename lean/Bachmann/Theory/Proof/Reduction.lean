module
public import Bachmann.Theory.Proof.Conditions

/-!
# Reduction is correct (7.12, 8.7)
-/

@[expose] public noncomputable section
namespace Bachmann.Reduction
open Ordinal

variable [Settings] {φ ψ : Formula Ordinal} {l l₁ : Labels} {Q Q₁ : Code} {x : List Ordinal}
  {Δ : List (Formula Ordinal)}

theorem hullLE_left : l.HullLE (labels φ l l₁) := ⟨le_max_left _ _, List.subset_append_left ..⟩

theorem hullLE_right : l₁.HullLE (labels φ l l₁) := ⟨le_max_right _ _, List.subset_append_right ..⟩

theorem mem_sequent : ψ ∈ (labels φ l l₁).sequent ↔
    ψ ∈ l.sequent ∧ ψ ≠ φ.neg ∨ ψ ∈ l₁.sequent ∧ ψ ≠ φ := by
  simp only [labels, List.mem_append, mem_without]

/-- Step (i') for R. -/
theorem labels_wf (hl : l.WF) (hl₁ : l₁.WF) : (labels φ l l₁).WF where
  sequent ψ m := (mem_sequent.1 m).elim (hl.sequent ψ ·.1) (hl₁.sequent ψ ·.1)
  height := hl₁.height.add hl.height
  h0 := hl.h0.max hl₁.h0
  h1 := List.forall_mem_append.2 ⟨hl.h1, hl₁.h1⟩
  H1 := (hullLE_right.mem hl₁.H1).add (hullLE_left.mem hl.H1) hl₁.height hl.height

theorem hull_h1 (hl₁ : l₁.WF) : ∀ γ ∈ l₁.h1, H (labels φ l l₁).h0 ((labels φ l l₁).h1 ++ x) γ :=
  fun γ m => (hullLE_right.mem (.of_mem (hl₁.h1 γ m).1 m)).append

theorem below (wf : (Code.R φ Q Q₁).WF) (hl₁ : Q₁.labels.WF) (b : Q.Below l x Δ) :
    (Code.R φ Q Q₁).Below (labels φ l Q₁.labels) x Δ where
  wf := wf
  height := add_lt_add_left b.height _
  sequent ψ m := by
    rcases mem_sequent.1 m with ⟨m, ne⟩ | k
    · exact (b.sequent ψ m).imp_left fun m => mem_sequent.2 (.inl ⟨m, ne⟩)
    · exact .inl (mem_sequent.2 (.inr k))
  cutRank := by
    have : Q.labels.cutRank ≤ _ := b.cutRank
    simp only [Code.cutRank, Code.labels, labels]; omega
  h0 := max_le.2 ⟨le_trans b.h0 (le_max_left _ _), le_max_right _ _⟩
  h1 := List.forall_mem_append.2 ⟨fun γ m => hullLE_left.mem_append (b.h1 γ m), hull_h1 hl₁⟩

/-- Step (ii') for R. -/
theorem correct (hS : Settings.WF) (hφ : φ.WF) (kind : φ.kind = .conj) (rank : 2 ≤ φ.rank)
    (wf₁ : Q₁.WF) (hl : l.WF) (hl₁ : Q₁.labels.WF) {s : Step} (h : s.Correct l) :
    (step φ s Q₁).Correct (labels φ l Q₁.labels) := by
  have below {Q : Code} {x Δ} (b : Q.Below l x Δ) := below ⟨hφ, kind, rank, b.wf, wf₁⟩ hl₁ b
  obtain ⟨r, n⟩ := s
  have keep (ne : φ.neg ∉ r.principal) :
      Step.Correct ⟨r, fun a => .R φ (n a) Q₁⟩ (labels φ l Q₁.labels) :=
    ⟨h.rule.mono hullLE_left (le_add_left hl.height _)
      (fun ψ p m => mem_sequent.2 (.inl ⟨m, fun e => ne (e ▸ p)⟩))
      (fun _ _ k => by simp only [labels]; omega), fun a k => below (h.premise a k)⟩
  have valid := h.rule.valid
  cases r with
  | truth Δ =>
    refine keep fun m => ?_
    have := Form.rank_eq_zero.2 (valid.1 _ m).2
    rw [Form.rank_neg] at this; omega
  | conj ψ =>
    refine keep fun m => ?_
    have := valid.2
    rw [← List.mem_singleton.1 m, Form.kind_neg, kind] at this; cases this
  | refl ψ =>
    obtain ⟨-, a, θ, rfl, bounded, -⟩ := valid
    refine keep fun m => ?_
    rw [← Form.rank_neg, List.mem_singleton.1 m] at rank
    simp [Form.rank, Form.rank_eq_zero.2 bounded] at rank
  | cut | rep => exact keep nofun
  | disj ψ b =>
    simp only [step]
    split
    case isFalse ne => exact keep fun m => ne (List.mem_singleton.1 m).symm
    subst ψ
    obtain ⟨-, -, hb, index⟩ := valid
    have left := h.premise 0 ⟨.zero hS, rfl⟩
    have lower := Form.rank_inst hφ.wf (by omega) b
    refine .of_cut (hφ.inst hb) (by simp only [labels]; omega) (Form.inst_neg φ b ▸ below left) ?_
    exact {
      wf := ⟨hφ, kind, hb, by simpa using index, wf₁⟩
      height := lt_of_le_of_lt (le_add_right _ _) (add_lt_add_left left.height _)
      sequent := List.forall_mem_cons.2
        ⟨.inr (.head _), fun _ m => .inl (mem_sequent.2 (.inr (mem_without.1 m)))⟩
      cutRank := show Q₁.labels.cutRank ≤ _ by simp only [labels]; omega
      h0 := le_max_right _ _
      h1 := List.forall_mem_append.2
        ⟨hull_h1 hl₁, fun γ m => (hullLE_left.mem (h.rule.H2 γ m)).append⟩ }

end Bachmann.Reduction
