module

public import Bachmann.Theory.Dilator.Fix
public import Bachmann.Theory.Dilator.Table

/-!
# Listing finite orders

A `Listing` turns a claim about all the elements of a finite order, or about its size, into a
computation. The size is kept beside the list, so that the kernel need not build the list to count.
-/

@[expose] public noncomputable section

namespace Bachmann

open Order

variable {α β : Type} {X : Order α} {Y : Order β}

/-- The elements of a finite order, each once, and their number. -/
structure Listing (X : Order α) where
  elements : List α
  size : Nat
  nodup : elements.Nodup
  mem : ∀ x, x ∈ elements ↔ x ∈ X
  length : elements.length = size

namespace Listing

/-! ## Claims about a finite order -/

theorem hasSize_iff [DecidableEq α] (L : Listing X) {n : Nat} : X.HasSize n ↔ L.size = n := by
  refine ⟨?_, fun e => ⟨L.elements, L.nodup, L.mem, L.length.trans e⟩⟩
  rintro ⟨a, nodup, mem, rfl⟩
  exact L.length ▸ Nat.le_antisymm
    (length_le_of_subset L.nodup fun x h => (mem x).2 ((L.mem x).1 h))
    (length_le_of_subset nodup fun x h => (L.mem x).2 ((mem x).1 h))

theorem hasSize (L : Listing X) {n : Nat} (h : L.size = n) : X.HasSize n :=
  ⟨L.elements, L.nodup, L.mem, L.length.trans h⟩

open Classical in
theorem not_hasSize (L : Listing X) {n : Nat} (h : L.size ≠ n) : ¬ X.HasSize n :=
  mt L.hasSize_iff.1 h

theorem size_is (L : Listing X) {P : Nat → Prop} (h : P L.size) : ∃ n, X.HasSize n ∧ P n :=
  ⟨_, L.hasSize rfl, h⟩

open Classical in
theorem not_size_is (L : Listing X) {P : Nat → Prop} (h : ¬ P L.size) : ¬ ∃ n, X.HasSize n ∧ P n :=
  fun ⟨_, size, p⟩ => h (L.hasSize_iff.1 size ▸ p)

theorem embedding (L : Listing X) {f : α → β}
    (h : ∀ x ∈ L.elements, f x ∈ Y ∧ ∀ y ∈ L.elements, Y.cmp (f x) (f y) = X.cmp x y) :
    X.Embedding Y f :=
  ⟨fun hx => (h _ ((L.mem _).2 hx)).1, fun hx hy => (h _ ((L.mem _).2 hx)).2 _ ((L.mem _).2 hy)⟩

open Classical in
/-- A finite linear order is well-founded. -/
theorem wellFounded (L : Listing X) (h : X.Linear) : X.WellFounded :=
  h.wellFounded_of_parts L.elements.idxOf L.elements.length
    (fun x hx => List.idxOf_lt_length_of_mem ((L.mem x).2 hx)) fun _ _ =>
    .of_accessible fun x hx => .of_below fun _ y hy l => by
      have ⟨hx, ex⟩ := Bool.and_eq_true_iff.1 hx
      have ⟨hy, ey⟩ := Bool.and_eq_true_iff.1 hy
      have same : L.elements.idxOf y = L.elements.idxOf x := (eq_of_beq ey).trans (eq_of_beq ex).symm
      have : y = x := by rw [← getD_idxOf ((L.mem y).2 hy) x, same, getD_idxOf ((L.mem x).2 hx)]
      exact absurd (this ▸ l) (h.irrefl hx)

/-! ## Building listings -/

theorem nodup_map {a : List α} {f : α → β} (h : a.Nodup) (inj : ∀ {x y}, f x = f y → x = y) :
    (a.map f).Nodup :=
  List.pairwise_map.2 (h.imp (mt inj))

/-- Dependent pairs of entries, written by an injective `pair`, are distinct. -/
theorem nodup_pairs {γ : Type} {a : List α} {b : α → List β} {pair : α → β → γ} (ha : a.Nodup)
    (hb : ∀ x, (b x).Nodup)
    (inj : ∀ {x y x' y'}, x ∈ a → x' ∈ a → pair x y = pair x' y' → x = x' ∧ y = y') :
    (a.flatMap fun x => (b x).map (pair x)).Nodup :=
  List.pairwise_flatMap.2 ⟨fun x hx => nodup_map (hb x) fun e => (inj hx hx e).2,
    ha.imp_of_mem fun hx hx' ne =>
      List.forall_mem_map.2 fun _ _ => List.forall_mem_map.2 fun _ _ e => ne (inj hx hx' e).1⟩

/-- The listing of an order whose elements are all among the candidates. -/
def ofCover (candidates : List α) (nodup : candidates.Nodup) (cover : ∀ x ∈ X, x ∈ candidates) :
    Listing X where
  elements := candidates.filter X.has
  size := (candidates.filter X.has).length
  nodup := nodup.filter _
  mem x := List.mem_filter.trans (and_iff_right_of_imp (cover x))
  length := rfl

theorem not_mem (L : Listing X) (h : L.size = 0) (x : α) : ¬ x ∈ X := fun hx =>
  Nat.ne_of_gt (List.length_pos_of_mem ((L.mem x).2 hx)) (L.length.trans h)

/-- The numbers below `n`. -/
def finite (n : Nat) : Listing (.finite n) :=
  ⟨List.range n, n, List.nodup_range, by simp, List.length_range⟩

/-- A sum. -/
def sum (L : Listing X) (M : Listing Y) : Listing (X.sum Y) where
  elements := L.elements.map .inl ++ M.elements.map .inr
  size := L.size + M.size
  nodup := List.nodup_append.2 ⟨nodup_map L.nodup Sum.inl.inj, nodup_map M.nodup Sum.inr.inj,
    List.forall_mem_map.2 fun _ _ => List.forall_mem_map.2 fun _ _ => nofun⟩
  mem
    | .inl x => Iff.trans (by simp) (L.mem x)
    | .inr y => Iff.trans (by simp) (M.mem y)
  length := by simp [L.length, M.length]

/-- A product. -/
def prod (L : Listing X) (M : Listing Y) : Listing (X.prod Y) where
  elements := L.elements.flatMap fun x => M.elements.map (Prod.mk x)
  size := L.size * M.size
  nodup := nodup_pairs L.nodup (fun _ => M.nodup) fun _ _ => Prod.mk.inj
  mem := fun (x, y) => by simp [← L.mem, ← M.mem]
  length := by simp [List.map_const', L.length, M.length]

/-- A product whose first factor is empty. -/
def prodEmpty (L : Listing X) (Y : Order β) (h : L.size = 0) : Listing (X.prod Y) :=
  ofCover [] .nil fun _ hp => absurd (mem_prod.1 hp).1 (L.not_mem h _)

/-- A product whose second factor is empty. -/
def emptyProd (M : Listing Y) (X : Order α) (h : M.size = 0) : Listing (X.prod Y) :=
  ofCover [] .nil fun _ hp => absurd (mem_prod.1 hp).2 (M.not_mem h _)

/-- `ω^0`. -/
def omegaPowEmpty (L : Listing X) (h : L.size = 0) : Listing X.omegaPow :=
  ofCover [[]] (List.pairwise_singleton _ _) fun
    | [], _ => .head _
    | x :: _, ha => absurd ((mem_lists.1 ha).1 x (.head _)) (L.not_mem h x)

/-- All sublists. -/
def sublists : List α → List (List α)
  | [] => [[]]
  | x :: a => sublists a ++ (sublists a).map (x :: ·)

theorem length_sublists (a : List α) : (sublists a).length = 2 ^ a.length := by
  induction a <;> simp [sublists, Nat.pow_succ, Nat.mul_two, *]

theorem mem_sublists {a b : List α} : b ∈ sublists a ↔ b.Sublist a := by
  induction a generalizing b with
  | nil => simp [sublists]
  | cons x a ih => simp [sublists, List.sublist_cons_iff, ih, and_comm, eq_comm]

theorem nodup_sublists {a : List α} (h : a.Nodup) : (sublists a).Nodup := by
  induction h with
  | nil => exact List.pairwise_singleton _ _
  | @cons x a ne _ ih =>
    exact List.nodup_append.2 ⟨ih, nodup_map ih List.tail_eq_of_cons_eq, fun b hb =>
      List.forall_mem_map.2 fun _ _ e => ne x ((mem_sublists.1 hb).subset (e ▸ .head _)) rfl⟩

open Classical in
theorem sublist_iff {a b : List α} (h : X.Linear) (ha : X.Increasing a) (all : ∀ x ∈ X, x ∈ a) :
    b.Sublist a ↔ X.Increasing b := by
  have down {b} (sub : b.Sublist a) : X.Increasing b :=
    ⟨fun x hx => ha.mem x (sub.subset hx), ha.sorted.sublist sub⟩
  refine ⟨down, fun hb => ?_⟩
  have : a.filter (· ∈ b) = b := Increasing.ext h (down List.filter_sublist) hb fun x => by
    simpa using fun hx => all x (hb.mem x hx)
  exact this ▸ List.filter_sublist

open Classical in
/-- A power of two. -/
def twoPow (L : Listing X) (h : X.Linear) : Listing X.twoPow :=
  have spec := h.reverse.sort_spec fun x => (L.mem x).1
  { elements := sublists (X.reverse.sort L.elements)
    size := 2 ^ L.size
    nodup := nodup_sublists (spec.1.nodup h.reverse)
    mem := fun a => by
      rw [mem_sublists, sublist_iff h.reverse spec.1 fun x hx => (spec.2 x).2 ((L.mem x).2 hx),
        mem_lists]
      exact ⟨fun ⟨mem, sorted⟩ => ⟨mem, sorted.imp_of_mem fun hx hy l =>
          beq_iff_eq.2 ((h.gt_iff (mem _ hx) (mem _ hy)).2 l)⟩,
        fun ⟨mem, sorted⟩ => ⟨mem, sorted.imp_of_mem fun hx hy l =>
          (h.gt_iff (mem _ hx) (mem _ hy)).1 (eq_of_beq l)⟩⟩
    length := by
      rw [length_sublists, L.hasSize_iff.1
        ⟨_, spec.1.nodup h.reverse, fun x => (spec.2 x).trans (L.mem x), rfl⟩] }

/-- All lists of length `n` with entries in `a`. -/
def tuples (a : List α) : Nat → List (List α)
  | 0 => [[]]
  | n + 1 => a.flatMap fun x => (tuples a n).map (List.cons x)

theorem nodup_tuples {a : List α} (h : a.Nodup) : ∀ n, (tuples a n).Nodup
  | 0 => List.pairwise_singleton _ _
  | n + 1 => nodup_pairs h (fun _ => nodup_tuples h n) fun _ _ => List.cons.inj

theorem mem_tuples {a : List α} : ∀ {b : List α}, (∀ x ∈ b, x ∈ a) → b ∈ tuples a b.length
  | [], _ => .head _
  | x :: _, h => List.mem_flatMap_of_mem (h x (.head _))
    (List.mem_map_of_mem (mem_tuples fun y hy => h y (.tail _ hy)))

/-- The terms of a table, when all their arguments are in `a`. -/
def casesOver [DecidableEq α] (table : List Case) (a : List α) (nodup : a.Nodup)
    (cover : ∀ σ ∈ (Transformer.cases table).obj X, ∀ x ∈ CaseTerm.args σ, x ∈ a) :
    Listing ((Transformer.cases table).obj X) :=
  ofCover ((List.range table.length).flatMap fun i =>
      (tuples a (table[i]?.elim 0 (·.arity))).map (CaseTerm.mk i))
    (nodup_pairs List.nodup_range (fun _ => nodup_tuples nodup _) fun _ _ => CaseTerm.mk.inj)
    fun σ hσ => by
      have ⟨c, hc, length, _⟩ := Transformer.mem_cases.1 hσ
      refine List.mem_flatMap_of_mem (List.mem_range.2 (List.getElem?_eq_some_iff.1 hc).1)
        (List.mem_map.2 ⟨CaseTerm.args σ, ?_, rfl⟩)
      rw [hc, Option.elim_some, ← length]
      exact mem_tuples (cover σ hσ)

/-- A table, applied to a finite order. -/
def cases [DecidableEq α] (L : Listing X) (table : List Case) :
    Listing ((Transformer.cases table).obj X) :=
  casesOver table L.elements L.nodup fun _ hσ x hx => (L.mem x).2 (Transformer.args_mem hσ x hx)

/-- A table without arguments, applied to any order. -/
def nullary [DecidableEq α] (X : Order α) (table : List Case) (h : ∀ c ∈ table, c.arity = 0) :
    Listing ((Transformer.cases table).obj X) :=
  casesOver table [] .nil fun _ hσ _ hx =>
    have ⟨c, hc, length, _⟩ := Transformer.mem_cases.1 hσ
    absurd (length.trans (h c (List.mem_of_getElem? hc))) (Nat.ne_of_gt (List.length_pos_of_mem hx))

/-- A finite subset. -/
def restrict [DecidableEq α] (X : Order α) (a : List α) (nodup : a.Nodup) :
    Listing (X.restrict a) :=
  ofCover a nodup fun _ h => (mem_restrict.1 h).2

/-- A finite `fix T`, from a list that is closed under `theta`. -/
def fix {T : Transformer} (hT : PraeDilator T) (a : List (Fix T))
    (L : Listing (T.obj (T.fix.restrict a))) (h : a.Nodup ∧ ∀ σ ∈ L.elements, T.theta σ ∈ a) :
    Listing T.fix :=
  ofCover a h.1 <| Fix.supp_induction fun _ ih hs => hT.theta_arg hs ▸ h.2 _ ((L.mem _).2
    (hT.mem_restrict_of_subset hT.fix_linear (hT.arg_mem hs) fun x hx =>
      have hx := (hT.supp_arg hs).1 hx
      ih x hx (Fix.supp_mem hs hx)))

end Listing

open Classical in
/-- An order with many distinct elements, finite or not, has no small size. -/
theorem Order.not_size_is_of_many {P : Nat → Prop} (a : List α) (h : a.Nodup ∧ ∀ x ∈ a, x ∈ X)
    (small : ∀ n, P n → n < a.length) : ¬ ∃ n, X.HasSize n ∧ P n :=
  fun ⟨n, ⟨_, _, mem, length⟩, p⟩ =>
    Nat.not_le.2 (small n p) (length ▸ length_le_of_subset h.1 fun x hx => (mem x).2 (h.2 x hx))

end Bachmann
