module
public import Bachmann.Theory.Ordinal.Decide
public import Bachmann.Theory.Ordinal.Arithmetic
public import Bachmann.Theory.Term.Order

/-!
# The well-formed ordinal terms are linearly ordered (5.3)

What remains is antisymmetry. For paths it comes from the linearity of S over their stages.
-/

@[expose] public noncomputable section
namespace Bachmann

variable [Settings] {s t : Ordinal}

namespace Ordinal

/-- A set of terms is linearly ordered as soon as no two of them compare as equal. -/
theorem linear_of_antisymm {has : Ordinal → Bool}
    (h : ∀ s t, has s = true → has t = true → cmp s t = .eq → s = t) : (Order.mk has cmp).Linear where
  eq_iff hs ht := ⟨h _ _ hs ht, fun e => e ▸ cmp_self _⟩
  swap _ _ := cmp_swap _ _
  trans _ _ _ := lt_trans

theorem eq_of_lexCmp_eq {l m : List Ordinal} (h : lexCmp cmp l m = .eq)
    (eq : ∀ a ∈ l, ∀ b ∈ m, cmp a b = .eq → a = b) : l = m := by
  induction l generalizing m with
  | nil => cases m <;> first | rfl | cases h
  | cons a l ih =>
    rcases m with _ | ⟨b, m⟩
    · cases h
    obtain ⟨head, tail⟩ := Ordering.then_eq_eq.1 h
    rw [eq a (.head _) b (.head _) head, ih tail fun a ha b hb => eq a (.tail _ ha) b (.tail _ hb)]

theorem eq_of_cmp_eq (hS : Settings.WF) (hs : s.WF) (ht : t.WF) (h : cmp s t = .eq) : s = t := by
  induction hn : s.size + t.size using Nat.strongRecOn generalizing s t with | _ n ih
  subst hn
  replace ih {a b : Ordinal} (ha : a.WF) (hb : b.WF) (h : cmp a b = .eq)
    (lt : a.size + b.size < s.size + t.size) := ih _ lt ha hb h rfl
  by_cases both : s.isEpsilon = true ∧ t.isEpsilon = true
  · cases hs <;> cases both.1 <;> cases ht <;> cases both.2
    case pos.Omega.refl.Omega.refl => rfl
    case pos.thetabar.refl.thetabar.refl _ hs _ ht =>
      rw [ih hs ht (cmp_thetabar_eq.1 h) (by simp only [size]; omega)]
    all_goals rw [cmp_eq] at h
    case pos.eps.refl.eps.refl _ hγ _ _ _ hδ _ _ => rw [ih hγ hδ h (by simp only [size]; omega)]
    case pos.eps.refl.thetabar.refl _ hγ _ normal _ ht =>
      cases ih hγ ht.thetabar h (by simp only [size]; omega); cases normal
    case pos.thetabar.refl.eps.refl _ hs _ hδ _ normal =>
      cases ih hs.thetabar hδ h (by simp only [size]; omega); cases normal
    case pos.Eps.refl.Eps.refl σ wσ _ nσ τ wτ _ nτ =>
      have wf := List.forall_mem_append.2 ⟨wσ, wτ⟩
      have stages : (Order.mk (· ∈ pathSupp σ ++ pathSupp τ) cmp).Linear :=
        linear_of_antisymm fun a b ha hb e => by
          rw [decide_eq_true_eq] at ha hb
          exact ih (wf a ha) (wf b hb) e (size_stages ha hb)
      exact congrArg Eps <| ((stages.nodes hS).eq_iff
        (Order.mem_nodes.2 ⟨nσ, fun _ h => decide_eq_true (List.mem_append_left _ h)⟩)
        (Order.mem_nodes.2 ⟨nτ, fun _ h => decide_eq_true (List.mem_append_right _ h)⟩)).1 h
    all_goals cases h
  · suffices s.exponents = t.exponents by rw [← hs.normal, ← ht.normal, this]
    refine eq_of_lexCmp_eq (cmp_exponents s t ▸ h) fun a ha b hb e =>
      ih (hs.exponents a ha) (ht.exponents b hb) e (size_exponents both ha hb)

theorem cmp_eq_iff (hS : Settings.WF) (hs : s.WF) (ht : t.WF) : cmp s t = .eq ↔ s = t :=
  ⟨eq_of_cmp_eq hS hs ht, fun e => e ▸ cmp_self _⟩

theorem lt_or_eq_of_le (hS : Settings.WF) (hs : s.WF) (ht : t.WF) (h : s ≤ t) : s < t ∨ s = t :=
  (lt_or_cmp_eq h).imp_right (eq_of_cmp_eq hS hs ht)

theorem le_antisymm (hS : Settings.WF) (hs : s.WF) (ht : t.WF) (h : s ≤ t) (h' : t ≤ s) : s = t :=
  (lt_or_eq_of_le hS hs ht h).resolve_left (not_lt.2 h')

end Ordinal

namespace Order

/-- 5.3, for ε(S)_α. -/
theorem ordinals_linear (hS : Settings.WF) : ordinals.Linear :=
  Ordinal.linear_of_antisymm fun _ _ hs ht =>
    Ordinal.eq_of_cmp_eq hS (mem_ordinals.1 hs) (mem_ordinals.1 ht)

theorem below_linear (hS : Settings.WF) (γ : Ordinal) : (below γ).Linear :=
  (ordinals_linear hS).suborder ⟨fun h => mem_ordinals.2 (mem_below.1 h).1, fun _ _ => rfl⟩

theorem alpha_linear (hS : Settings.WF) : alpha.Linear := below_linear hS _

end Order

end Bachmann
