module
public import Bachmann.Theory.Proof.Conditions

/-!
# Cut elimination is correct (7.13, 8.7)
-/

@[expose] public noncomputable section
namespace Bachmann.Elimination
open Ordinal

variable [Settings] {φ : Formula Ordinal} {l : Labels} {Q Q₀ Q₁ : Code} {x : List Ordinal}
  {Δ : List (Formula Ordinal)}

/-- Step (i') for E. -/
theorem labels_wf (hl : l.WF) : (labels l).WF :=
  { hl with height := hl.height.omegaPow, H1 := hl.H1.omegaPow hl.height }

theorem below (b : Q.Below l x Δ) : (Code.E Q).Below (labels l) x Δ where
  wf := b.wf
  height := omegaPow_lt_omegaPow b.height
  sequent := b.sequent
  cutRank := by
    have : Q.labels.cutRank ≤ _ := b.cutRank
    simp only [Code.cutRank, Code.labels, labels]; omega
  h0 := b.h0
  h1 := b.h1

/-- The reduction that replaces a cut. -/
theorem below_reduction (hφ : φ.WF) (kind : φ.kind = .conj) (rank : 2 ≤ φ.rank)
    (allowed : φ.rank < l.cutRank) (b₀ : Q₀.Below l [] [φ.neg]) (b₁ : Q₁.Below l [] [φ]) :
    (Code.R φ (.E Q₀) (.E Q₁)).Below (labels l) [] [] where
  wf := ⟨hφ, kind, rank, b₀.wf, b₁.wf⟩
  height := add_lt_omegaPow (below b₁).height (below b₀).height
  sequent := by
    have side {Q : Code} {χ} (b : Q.Below l [] [χ]) (ψ) (m : ψ ∈ without Q.sequent χ) :=
      (b.sequent ψ (mem_without.1 m).1).imp_right fun k =>
        absurd (b := ψ ∈ []) (List.mem_singleton.1 k) (mem_without.1 m).2
    exact List.forall_mem_append.2 ⟨side (Q := Q₀) b₀, side (Q := Q₁) b₁⟩
  cutRank := Nat.max_le.2 ⟨Nat.max_le.2 ⟨(below b₀).cutRank, (below b₁).cutRank⟩, by
    simp only [labels]; omega⟩
  h0 := max_le.2 ⟨b₀.h0, b₁.h0⟩
  h1 := List.forall_mem_append.2 ⟨b₀.h1, b₁.h1⟩

/-- Step (ii') for E. -/
theorem correct (hS : Settings.WF) (hl : l.WF) {s : Step} (h : s.Correct l) :
    (step s).Correct (labels l) := by
  obtain ⟨r, n⟩ := s
  have keep (low : ∀ φ, r = .cut φ → φ.rank < 2) : Step.Correct ⟨r, fun a => .E (n a)⟩ (labels l) :=
    ⟨h.rule.mono ⟨le_refl _, List.Subset.refl _⟩ (le_omegaPow hl.height) (fun _ _ m => m)
      (fun φ e _ => Nat.lt_of_lt_of_le (low φ e) (Nat.le_max_left _ _)),
      fun a k => below (h.premise a k)⟩
  cases r with
  | cut φ =>
    simp only [step]
    split
    case isFalse low => exact keep fun _ e => Rule.cut.inj e ▸ Nat.lt_of_not_le low
    case isTrue rank =>
      refine ⟨⟨Term.WF.zero hS, nofun, trivial, nofun, nofun⟩, fun a k => ?_⟩
      cases k.rep
      obtain ⟨b₀, b₁⟩ := h.cut hS
      have hφ : φ.WF := h.rule.valid
      have allowed := h.rule.C1 φ rfl
      cases kind : φ.kind
      · exact below_reduction hφ.neg (by rw [Form.kind_neg, kind]; rfl) (by simpa) (by simpa)
          (by simpa) b₀
      · exact below_reduction hφ kind rank allowed b₀ b₁
  | _ => exact keep nofun

end Bachmann.Elimination
