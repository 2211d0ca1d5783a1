module
public import Bachmann.Spec.Dilator.Below
public import Bachmann.Theory.Ordinal.Unfold

/-!
# `Ordinal.wf` decides well-formedness
-/

@[expose] public noncomputable section
namespace Bachmann

variable [Settings] {s γ : Ordinal}

namespace Ordinal

theorem wfAt_iff {n : Nat} (h : s.size ≤ n) : wfAt n s = true ↔ s.WF := by
  induction n generalizing s with
  | zero => have := size_pos s; omega
  | succ n ih =>
    cases s <;> simp only [wfAt, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq]
    case sum l =>
      replace ih e (he : e ∈ l) := ih (Nat.le_of_lt_succ (Nat.lt_of_lt_of_le (size_lt_sum he) h))
      exact ⟨fun h => .sum (fun e he => (ih e he).1 (h.1.1 e he)) h.1.2 h.2,
        fun | .sum wf sorted normal => ⟨⟨fun e he => (ih e he).2 (wf e he), sorted⟩, normal⟩⟩
    case Omega => exact iff_of_true trivial .Omega
    case eps γ =>
      rw [ih (Nat.le_of_succ_le_succ h)]
      exact ⟨fun h => .eps h.1.1 h.1.2 h.2, fun | .eps wf lt normal => ⟨⟨wf, lt⟩, normal⟩⟩
    case thetabar s => exact (ih (Nat.le_of_succ_le_succ h)).trans ⟨.thetabar, WF.of_thetabar⟩
    case Eps σ =>
      replace ih γ (hγ : γ ∈ pathSupp σ) := @ih γ <| by
        have := size_le_sizePath hγ; simp only [size] at h; omega
      exact ⟨fun h => .Eps (fun γ hγ => (ih γ hγ).1 (h.1 γ hγ).1) (fun γ hγ => (h.1 γ hγ).2) h.2,
        fun | .Eps wf lt node => ⟨fun γ hγ => ⟨(ih γ hγ).2 (wf γ hγ), lt γ hγ⟩, node⟩⟩

theorem wf_iff : s.wf = true ↔ s.WF := wfAt_iff (Nat.le_refl _)

end Ordinal

namespace Order

theorem mem_ordinals : s ∈ ordinals ↔ s.WF := Ordinal.wf_iff

theorem mem_below : s ∈ below γ ↔ s.WF ∧ s < γ := by
  show (s.wf && decide (s < γ)) = true ↔ _
  rw [Bool.and_eq_true, Ordinal.wf_iff, decide_eq_true_eq]

theorem mem_alpha : γ ∈ alpha ↔ γ.IsStage := mem_below

end Order

end Bachmann
