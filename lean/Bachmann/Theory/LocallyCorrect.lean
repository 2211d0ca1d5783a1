module
public import Bachmann.Theory.Proof.Basic
public import Bachmann.Theory.Proof.Inversion
public import Bachmann.Theory.Proof.Reduction
public import Bachmann.Theory.Proof.Elimination
public import Bachmann.Theory.Proof.Collapsing

/-!
# Every code is locally correct (7.5, 7.6, 9.6)

The two inductions over codes that 7.6 prescribes, and their consequences.
-/

@[expose] public noncomputable section
namespace Bachmann
open Ordinal (Omega)

variable [Settings] {Q : Code} {t : Ordinal}

/-- Step (i') of 7.6: the labels of a code lie in their ranges, and (H1) holds. -/
theorem Code.WF.labels (hS : Settings.WF) (wf : Q.WF) : Q.labels.WF := by
  induction Q with
  | P => exact Basic.labels_wf hS wf
  | I _ _ _ ih => exact Inversion.labels_wf wf.1 wf.2.2.1 (ih wf.2.2.2.2)
  | R _ _ _ ih₀ ih₁ => exact Reduction.labels_wf (ih₀ wf.2.2.2.1) (ih₁ wf.2.2.2.2)
  | E _ ih => exact Elimination.labels_wf (ih wf)
  | B _ _ _ ih => exact Boundedness.labels_wf wf.1 wf.2.1 (ih wf.2.2)
  | C _ _ ih => exact Collapsing.labels_wf wf.1 (ih wf.2)

/-- Step (ii') of 7.6. -/
theorem Code.WF.step (hS : Settings.WF) (wf : Q.WF) : Q.step.Correct Q.labels := by
  induction Q with
  | P => exact Basic.correct hS wf
  | I _ _ _ ih =>
    obtain ⟨hφ, kind, ha, index, wf⟩ := wf
    exact Inversion.correct hφ kind ha index (ih wf)
  | R _ _ _ ih =>
    obtain ⟨hφ, kind, rank, wf₀, wf₁⟩ := wf
    exact Reduction.correct hS hφ kind rank wf₁ (wf₀.labels hS) (wf₁.labels hS) (ih wf₀)
  | E Q ih => exact Elimination.correct hS (labels (Q := Q) hS wf) (ih wf)
  | B _ _ _ ih =>
    rw [Code.step]
    split
    next h => exact Boundedness.correct wf.1 wf.2.1 h (ih wf.2.2)
    next h => exact Boundedness.correct_unintended h (ih wf.2.2)
  | C _ Q ih =>
    rw [Code.step, Code.labels, Collapsing.labels]
    split
    next h =>
      exact Collapsing.correct hS (fun _ => labels hS) (.of_intended wf.1 (wf.2.labels hS) h) Q (ih wf.2)
    next => exact ih wf.2

/-- Every code has a valid rule, meets (L), (C1), (C2) and (H1) to (H3) for every `a` in its arity,
and has codes as its premises. -/
theorem locally_correct (hS : Settings.WF) (wf : Q.WF) :
    Q.LocallyCorrect ∧ ∀ a, Q.rule.Arity a → (Q.premise a).WF :=
  have ⟨rule, premise⟩ := wf.step hS
  ⟨{ valid := rule.valid
     L := ⟨rule.principal, rule.fits, fun a k => ⟨(premise a k).height, (premise a k).sequent⟩⟩
     C1 := rule.C1
     C2 := fun a k => (premise a k).cutRank
     H1 := (wf.labels hS).H1.append
     H2 := fun γ m => (rule.H2 γ m).append
     H3 := fun a k => ⟨(premise a k).h0, (premise a k).h1⟩ },
    fun a k => (premise a k).wf⟩

/-- Each node of [Q] has a code. -/
theorem Code.WF.follow (hS : Settings.WF) (wf : Q.WF) {σ : List (Term Ordinal)} (h : Q.InTree σ) :
    (Q.follow σ).WF := by
  induction σ generalizing Q with
  | nil => exact wf
  | cons a σ ih => exact ih ((locally_correct hS wf).2 a h.1) h.2

/-- 7.5: the interpretation of a code is a (u,α)-proof. -/
theorem Code.WF.isProof (hS : Settings.WF) (wf : Q.WF) : Q.IsProof := fun _ h =>
  (locally_correct hS (wf.follow hS h)).1

/-! ## The syntactic half of 9.6 -/

theorem Code.WF.Epow (wf : Q.WF) (n : Nat) : (Q.Epow n).WF := by
  induction n <;> assumption

theorem Code.sequent_Epow (Q : Code) (n : Nat) : (Q.Epow n).sequent = Q.sequent := by
  induction n with
  | zero => rfl
  | succ _ ih => exact ih

theorem Code.cutRank_Epow (Q : Code) (n : Nat) : (Q.Epow n).cutRank ≤ max 2 (Q.cutRank - n) := by
  induction n with
  | zero => exact Nat.le_max_right ..
  | succ n ih => show max 2 ((Q.Epow n).cutRank - 1) ≤ _; omega

theorem Labels.Controlled.Epow (h : Q.labels.Controlled t) (n : Nat) :
    (Q.Epow n).labels.Controlled t := by
  induction n with
  | zero => exact h
  | succ _ ih => exact ⟨ih.self, ih.sequent, ih.h0, ih.h1⟩

/-- Once `n` eliminations have lowered the cut rank to 2, the collapse of a `t`-controlled code is a
proof of the same end-sequent, with a height below Ω and with bounded cuts only. -/
theorem collapse_Epow (hS : Settings.WF) (ht : t.WF) (wf : Q.WF) (h : Q.labels.Controlled t) {n : Nat}
    (enough : Q.cutRank ≤ n + 2) :
    let Q' := Code.C t (Q.Epow n)
    Q'.IsProof ∧ Q'.sequent = Q.sequent ∧ Q'.height < Omega ∧ Q'.cutRank = 1 := by
  have rank := Q.cutRank_Epow n
  have i : Collapsing.Intended t (Q.Epow n).labels :=
    ⟨h.Epow n, ht, (wf.Epow n).labels hS, show (Q.Epow n).cutRank ≤ 2 by omega⟩
  refine ⟨Code.WF.isProof hS ⟨ht, wf.Epow n⟩, ?_⟩
  simp only [Code.sequent, Code.height, Code.cutRank, Code.labels, i.labels_eq]
  exact ⟨Q.sequent_Epow n, i.height_stage.2, trivial⟩

/-- The syntactic half of 9.6: for a `t`-controlled `Q`, the code C_t E^d(Q) Q is a proof of the same
end-sequent with a height below Ω. -/
theorem collapse_below_Omega (hS : Settings.WF) (ht : t.WF) (wf : Q.WF) (h : Q.labels.Controlled t) :
    let Q' := Code.C t (Q.Epow Q.cutRank)
    Q'.IsProof ∧ Q'.sequent = Q.sequent ∧ Q'.height < Omega :=
  have ⟨proof, sequent, height, _⟩ := collapse_Epow hS ht wf h (Nat.le_add_right ..)
  ⟨proof, sequent, height⟩

/-- The root of P is a code, whatever the settings. -/
theorem Code.WF.root : (Code.P []).WF := ⟨nofun, rfl⟩

/-- The root of P is 0-controlled, as in the proof of 9.7. -/
theorem Code.controlled_root : (Code.P []).labels.Controlled 0 := ⟨.zero, nofun, Ordinal.le_refl _, nofun⟩

end Bachmann
