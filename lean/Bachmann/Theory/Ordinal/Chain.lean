module
public import Bachmann.Theory.Ordinal.Unfold

/-!
# Transitivity of lexicographic comparisons

The comparisons of lists and of paths are total and transitive wherever that of their entries is. The
hypotheses speak only of the entries that occur, as an induction over ordinal terms needs.
-/

@[expose] public noncomputable section
namespace Bachmann.Ordinal

/-- Transitivity at three points, of which `x` compares the first two, `y` the last two, and `z` the
first with the last. -/
def Chain (x y z : Ordering) : Prop := x ≠ .gt → y ≠ .gt → z = x.then y

namespace Chain

variable {x y z x' y' z' : Ordering}

instance : Decidable (Chain x y z) := inferInstanceAs (Decidable (_ → _))

theorem symm : Chain x y z → Chain y x z := by revert x y z; decide

theorem le_le : Chain x y z → x ≠ .gt → y ≠ .gt → z ≠ .gt := by revert x y z; decide

theorem lt_le : Chain x y z → x = .lt → y ≠ .gt → z = .lt := by revert x y z; decide

theorem le_lt (h : Chain x y z) (hx : x ≠ .gt) (hy : y = .lt) : z = .lt := h.symm.lt_le hy hx

theorem lt_lt : Chain x y z → x = .lt → y = .lt → z = .lt := by revert x y z; decide

theorem eq_eq : Chain x y z → x = .eq → y = .eq → z = .eq := by revert x y z; decide

theorem eq_lt : Chain x y z → x = .eq → y = .lt → z = .lt := by revert x y z; decide

theorem lt_eq (h : Chain x y z) (hx : x = .lt) (hy : y = .eq) : z = .lt := h.symm.eq_lt hy hx

theorem of_cases : (x = .lt → y = .lt → z = .lt) → (x = .eq → y = .lt → z = .lt) →
    (x = .lt → y = .eq → z = .lt) → (x = .eq → y = .eq → z = .eq) → Chain x y z := by
  cases x <;> cases y <;> simp [Chain]

theorem lex (h : Chain x y z) (h' : Chain x' y' z') :
    Chain (x.then x') (y.then y') (z.then z') := by
  cases x <;> cases y <;> simp only [Chain, ne_eq, reduceCtorEq, not_false_eq_true,
    Ordering.then, forall_const, not_true_eq_false, false_implies, implies_true] at h ⊢
  all_goals subst h
  case eq.eq => exact h'
  case eq.lt => cases x' <;> simp
  all_goals simp

theorem compare (a b c : Nat) : Chain (compare a b) (compare b c) (compare a c) := by
  apply of_cases <;> simp only [Nat.compare_eq_lt, Nat.compare_eq_eq] <;> omega

end Chain

/-! ## Lists and paths -/

namespace Local

variable {X : Type} {c : X → X → Ordering} {k l m : List X}

theorem lexCmp_swap (h : ∀ a ∈ l, ∀ b ∈ m, c b a = (c a b).swap) :
    lexCmp c m l = (lexCmp c l m).swap := by
  induction l generalizing m with
  | nil => cases m <;> rfl
  | cons a l ih =>
    cases m with
    | nil => rfl
    | cons b m =>
      rw [lexCmp, lexCmp, Ordering.swap_then, h a (.head _) b (.head _),
        ih fun a ha b hb => h a (.tail _ ha) b (.tail _ hb)]

theorem lexCmp_chain (h : ∀ a ∈ k, ∀ b ∈ l, ∀ d ∈ m, Chain (c a b) (c b d) (c a d)) :
    Chain (lexCmp c k l) (lexCmp c l m) (lexCmp c k m) := by
  induction k generalizing l m with
  | nil => cases l <;> cases m <;> simp [Chain, lexCmp]
  | cons a k ih =>
    rcases l with _ | ⟨b, l⟩
    · exact fun h => absurd rfl h
    rcases m with _ | ⟨d, m⟩
    · exact fun _ h => absurd rfl h
    exact (h a (.head _) b (.head _) d (.head _)).lex
      (ih fun a ha b hb d hd => h a (.tail _ ha) b (.tail _ hb) d (.tail _ hd))

theorem exists_of_lexCmp_eq (h : lexCmp c l m = .eq) :
    (∀ a ∈ l, ∃ b ∈ m, c a b = .eq) ∧ ∀ b ∈ m, ∃ a ∈ l, c a b = .eq := by
  induction l generalizing m with
  | nil => cases m <;> simp_all [lexCmp]
  | cons a l ih =>
    rcases m with _ | ⟨b, m⟩
    · cases h
    obtain ⟨head, tail⟩ := Ordering.then_eq_eq.1 h
    simp only [List.forall_mem_cons]
    exact ⟨⟨⟨b, .head _, head⟩, fun x hx => ((ih tail).1 x hx).imp fun _ h => ⟨.tail _ h.1, h.2⟩⟩,
      ⟨a, .head _, head⟩, fun x hx => ((ih tail).2 x hx).imp fun _ h => ⟨.tail _ h.1, h.2⟩⟩

/-- Sorting keeps each member, up to equivalence. -/
theorem exists_mem_increasing {a : X} (same : c a a = .eq) (h : a ∈ l) :
    ∃ b ∈ increasing c l, c a b = .eq := by
  induction l with
  | nil => cases h
  | cons s l ih =>
    show ∃ b ∈ insertStage c s (increasing c l), _
    generalize increasing c l = m at ih
    rcases List.mem_cons.1 h with rfl | h
    · clear ih
      induction m with
      | nil => exact ⟨a, .head _, same⟩
      | cons t m ih =>
        unfold insertStage; split
        · exact ⟨a, .head _, same⟩
        · exact ⟨t, .head _, ‹_›⟩
        · exact ih.imp fun _ h => ⟨.tail _ h.1, h.2⟩
    · obtain ⟨b, hb, e⟩ := ih h
      refine ⟨b, ?_, e⟩
      clear ih
      induction m with
      | nil => cases hb
      | cons t m ih =>
        unfold insertStage; split
        · exact .tail _ hb
        · exact hb
        · exact List.mem_cons.2 ((List.mem_cons.1 hb).imp_right ih)

theorem mem_path {σ : List (Term X)} {a : Term X} {s : X} (ha : a ∈ σ)
    (hs : s ∈ (increasing c a.supp).reverse) : s ∈ pathSupp σ :=
  mem_pathSupp.2 ⟨a, ha, mem_descending hs⟩

variable [Settings] {ρ σ τ : List (Term X)}

theorem pathCmp_swap (h : ∀ s ∈ pathSupp σ, ∀ t ∈ pathSupp τ, c t s = (c s t).swap) :
    pathCmp c τ σ = (pathCmp c σ τ).swap := by
  simp only [pathCmp, kleeneBrouwer_eq]
  refine lexCmp_swap fun b hb a ha => ?_
  simp only [Term.cmp, colexCmp, Ordering.swap_then, Nat.compare_swap]
  rw [lexCmp_swap fun s hs t ht => h s (mem_path ha hs) t (mem_path hb ht)]

theorem pathCmp_chain
    (h : ∀ r ∈ pathSupp ρ, ∀ s ∈ pathSupp σ, ∀ t ∈ pathSupp τ, Chain (c r s) (c s t) (c r t)) :
    Chain (pathCmp c ρ σ) (pathCmp c σ τ) (pathCmp c ρ τ) := by
  simp only [pathCmp, kleeneBrouwer_eq]
  refine (lexCmp_chain fun d hd b hb a ha => Chain.symm ?_).symm
  exact (lexCmp_chain fun r hr s hs t ht =>
    h r (mem_path ha hr) s (mem_path hb hs) t (mem_path hd ht)).lex (.compare _ _ _)

theorem exists_of_pathCmp_eq {s : X} (same : c s s = .eq) (h : pathCmp c σ τ = .eq)
    (hs : s ∈ pathSupp σ) : ∃ s' ∈ pathSupp σ, ∃ t ∈ pathSupp τ, c s s' = .eq ∧ c s' t = .eq := by
  rw [pathCmp, kleeneBrouwer_eq] at h
  obtain ⟨a, ha, hs⟩ := mem_pathSupp.1 hs
  obtain ⟨b, hb, h⟩ := (exists_of_lexCmp_eq h).2 a ha
  obtain ⟨s', hs', e⟩ := exists_mem_increasing same hs
  rw [← List.mem_reverse] at hs'
  obtain ⟨t, ht, e'⟩ := (exists_of_lexCmp_eq (Ordering.then_eq_eq.1 h).1).1 s' hs'
  exact ⟨s', mem_path ha hs', t, mem_path hb ht, e, e'⟩

end Local

end Bachmann.Ordinal
