module
public import Bachmann.Theory.Ordinal.Arithmetic

/-!
# Multiples of ω

What the heights of formulas (3.14) need of multiplication: α is closed under γ ↦ ω·γ, and there are
infinitely many terms between two multiples.
-/

@[expose] public noncomputable section
namespace Bachmann.Ordinal

variable [Settings] {γ δ : Ordinal}

theorem omega_mul_zero : omega * 0 = 0 := rfl

theorem omega_mul_eq (γ : Ordinal) :
    omega * γ = γ.exponents.foldr (fun e r => omegaPow (1 + e) + r) 0 := by
  refine congrArg (List.foldr · 0 γ.exponents) (funext fun e => funext fun r => ?_)
  split
  · rw [add_of_nil (List.isEmpty_iff.1 ‹_›) 1]; rfl
  · rfl

theorem IsStage.omega_mul (h : γ.IsStage) : (omega * γ).IsStage := by
  rw [omega_mul_eq]
  exact List.foldrRecOn _ _ .zero fun r hr e he =>
    ((IsStage.ofNat 1).add (h.exponents e he)).omegaPow.add hr

theorem exponents_omega_mul (h : γ.WF) : (omega * γ).exponents = γ.exponents.map (1 + ·) := by
  rw [omega_mul_eq]
  have sorted := h.sorted
  generalize γ.exponents = l at sorted
  induction l with
  | nil => rfl
  | cons e l ih =>
    rw [List.foldr_cons, exponents_add, exponents_omegaPow, ih sorted.of_cons]
    cases l with
    | nil => rfl
    | cons => exact addExponents_of_le (add_le_add_left (List.rel_of_pairwise_cons sorted (.head _)) 1)

theorem omega_mul_add_lt (hγ : γ.WF) (hδ : δ.WF) (h : γ < δ) (n : Nat) :
    omega * γ + ofNat n < omega * δ := by
  rw [lt_def, cmp_exponents] at h ⊢
  rw [exponents_add_ofNat, exponents_omega_mul hγ, exponents_omega_mul hδ]
  generalize γ.exponents = k, δ.exponents = l at h
  induction k generalizing l with
  | nil =>
    rcases l with _ | ⟨e, l⟩
    · cases h
    cases n with
    | zero => rfl
    | succ n => exact Ordering.then_eq_lt.2 (.inl (lt_of_lt_of_le (lt_succ 0) (le_add_right 1 e)))
  | cons a k ih =>
    rcases l with _ | ⟨e, l⟩
    · cases h
    simp only [List.map_cons, List.cons_append, lexCmp, cmp_add_left, Ordering.then_eq_lt] at h ⊢
    exact h.imp_right (And.imp_right (ih l))

end Bachmann.Ordinal
