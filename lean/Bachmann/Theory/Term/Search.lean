module
public import Bachmann.Theory.Axioms
public import Bachmann.Theory.Term.Dilator

/-!
# The search is the one of the paper (4.2, 4.5)

The axioms list every instance of collection, labels are sequents of closed formulas, and the
scheduled formula always exists.
-/

@[expose] public noncomputable section
namespace Bachmann

/-- Each bounded formula without parameters has a number. -/
theorem Form.exists_decode {θ : Form Empty} {scope : Nat} (bounded : θ.bounded = true)
    (closed : θ.closedAt scope = true) :
    ∃ n, ∀ fuel, n < fuel → decode (fun scope a => .var (a % scope)) fuel scope n = θ := by
  have arg {b : Arg Empty} {scope} (h : b.closedAt scope = true) : ∃ i, .var (i % scope) = b := by
    cases b with
    | var i => exact ⟨i, congrArg _ (Nat.mod_eq_of_lt (of_decide_eq_true h))⟩
    | term a => cases a
  induction θ generalizing scope <;> simp only [Form.bounded, closedAt, Bool.and_eq_true] at bounded closed
  case prime r _ _ =>
    obtain ⟨i, rfl⟩ := arg closed.1
    obtain ⟨j, rfl⟩ := arg closed.2
    refine ⟨8 * pair i j + r.tag, fun | fuel + 1, _ => ?_⟩
    cases r <;> simp [decode, Relation.tag, Nat.mul_add_div]
  case junction k _ _ left right =>
    obtain ⟨i, p⟩ := left bounded.1 closed.1
    obtain ⟨j, q⟩ := right bounded.2 closed.2
    have := le_pair i j
    refine ⟨8 * pair i j + (4 + k.tag), fun | fuel + 1, _ => ?_⟩
    rw [← p fuel (by omega), ← q fuel (by omega)]
    cases k <;> simp [decode, Kind.tag, Nat.mul_add_div]
  case within k _ _ body =>
    obtain ⟨i, rfl⟩ := arg closed.1
    obtain ⟨j, q⟩ := body bounded closed.2
    have := le_pair i j
    refine ⟨8 * pair i j + (6 + k.tag), fun | fuel + 1, _ => ?_⟩
    rw [← q fuel (by omega)]
    cases k <;> simp [decode, Kind.tag, Nat.mul_add_div]
  case unbounded => cases bounded

variable [S : Settings]

/-- 4.2: each instance of Δ₀-collection with at most C parameters is an axiom. -/
theorem collectionAt_surjective {c : Collection} (le : c.parameters ≤ S.parameters)
    (bounded : c.matrix.bounded = true) (closed : c.matrix.closedAt (c.parameters + 2) = true) :
    ∃ n, collectionAt n = c := by
  obtain ⟨θ, h⟩ := Form.exists_decode bounded closed
  refine ⟨S.collection.length + (θ * (S.parameters + 1) + c.parameters), ?_⟩
  have lt := Nat.lt_succ_of_le le
  simp only [collectionAt, List.getElem?_eq_none (Nat.le_add_right ..), Nat.add_sub_cancel_left,
    digits_div lt, Nat.mul_add_mod_of_lt lt, h _ (Nat.lt_succ_self θ)]

namespace Search

variable {α : Type} {X : Order α} {cmp : α → α → Ordering} {σ : List (Term α)} {Γ : List (Formula α)}

/-- 4.5: the label of a node of S_X consists of closed L_X-formulas. -/
theorem wf_label (hS : Settings.WF) (hX : X.Linear) (h : label X.cmp σ = some Γ) :
    (∀ s ∈ pathSupp σ, s ∈ X) → ∀ φ ∈ Γ, φ.wf X.cmp = true := by
  refine label_induction
    (motive := fun σ Γ => (∀ s ∈ pathSupp σ, s ∈ X) → ∀ φ ∈ Γ, φ.wf X.cmp = true) (fun _ => nofun) ?_ h
  intro σ Γ a Δ parent ih e stages ψ m
  rw [pathSupp, List.flatMap_append, List.forall_mem_append] at stages
  have node : isNode X.cmp (σ ++ [a]) = true := by simp [isNode, label_concat, parent, e]
  obtain m | ⟨n, rfl⟩ | ⟨φ, hφ, rfl | ⟨i, n, rfl⟩⟩ := mem_child e m
  · exact ih stages.1 ψ m
  · rw [Form.wf_neg, Form.wf_Ax hS]
  · exact Form.wf_inst (ih stages.1 φ hφ) (wf_of_isNode hS node a (by simp))
  · exact Form.wf_inst (ih stages.1 φ hφ) (Term.wf_en hS hX (fun s k => stages.1 s (supp_take k)) n)

theorem length_label (h : label cmp σ = some Γ) : σ.length ≤ 2 * Γ.length := by
  refine label_induction (motive := fun σ Γ => σ.length ≤ 2 * Γ.length) (Nat.le_refl _) ?_ h
  intro σ Γ a Δ _ ih e
  unfold move at e
  dsimp only at e
  repeat' split at e
  all_goals
    obtain ⟨-, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 e
    simp only [List.length_append, List.length_singleton]
    omega

/-- 4.5: at a node of length 2n + 1, the label has a π₀(n)-th formula. -/
theorem scheduled_lt (hS : Settings.WF) (h : label cmp σ = some Γ) (odd : σ.length % 2 = 1) :
    (scheduleAt (σ.length / 2)).1 < Γ.length := by
  have := length_label h
  have := (scheduleAt_le hS (σ.length / 2)).1
  omega

end Search

end Bachmann
