module
public import Bachmann.Theory.Calculus
public import Bachmann.Theory.Truth.Sets

/-!
# The finite stages over a finite u

Each subset of a finite stage is definable, so the next stage is its power set. The proof numbers
the hereditarily finite sets, as Ackermann does, in such a way that u comes first. Each finite stage
is then an initial segment.
-/

@[expose] public noncomputable section
namespace Bachmann.Truth
open PureSet

/-- Each subset of the numbers below `n` is the set of bits of a number. -/
theorem exists_mask (P : Nat → Prop) (n : Nat) : ∃ c, ∀ j, Nat.testBit c j = true ↔ j < n ∧ P j := by
  induction n with
  | zero => exact ⟨0, by simp⟩
  | succ n ih =>
    obtain ⟨c, h⟩ := ih
    by_cases k : P n
    · exact ⟨c ||| 2 ^ n, fun j => by simp only [Nat.testBit_or, Nat.testBit_two_pow]; grind⟩
    · exact ⟨c, by grind⟩

theorem lt_two_pow_iff {c n : Nat} : c < 2 ^ n ↔ ∀ j, c.testBit j = true → j < n :=
  ⟨fun h _ k => (Nat.pow_lt_pow_iff_right (by decide)).1
      (Nat.lt_of_le_of_lt (Nat.ge_two_pow_of_testBit k) h),
    fun h => Nat.lt_pow_two_of_testBit c fun j le => Bool.eq_false_iff.2 fun k => by
      have := h j k; omega⟩

/-- The number of elements of 𝕃_n, if u has `m`. -/
def levelSize (m : Nat) : Nat → Nat
  | 0 => m
  | n + 1 => 2 ^ levelSize m n

theorem levelSize_mono (m : Nat) {k n : Nat} (h : k ≤ n) : levelSize m k ≤ levelSize m n := by
  induction h with
  | refl => exact Nat.le_refl _
  | step _ ih => exact Nat.le_trans ih (Nat.le_of_lt Nat.lt_two_pow_self)

/-- A numbering of the hereditarily finite sets, of which the first `size` are the elements of u. -/
structure Numbering where
  size : Nat
  /-- The bits of `mask i` are the numbers of the members of the set `i`. -/
  mask : Nat → Nat
  /-- The number of the set with a given mask. -/
  ofMask : Nat → Nat
  elem : Nat → Elem

namespace Numbering

/-- `mask` is a permutation that moves only the subsets of u, and `elem` is an isomorphism onto u. -/
structure Fits (N : Numbering) (u : Base) : Prop where
  valid : u.valid = true
  mask_ofMask : ∀ c, N.mask (N.ofMask c) = c
  ofMask_mask : ∀ i, N.ofMask (N.mask i) = i
  mask_large : ∀ i, 2 ^ N.size ≤ i → N.mask i = i
  mask_small : ∀ i < N.size, N.mask i < 2 ^ i
  has : ∀ v, u.has v = true ↔ ∃ i < N.size, N.elem i = v
  mem : ∀ i < N.size, ∀ j < N.size, (N.mask i).testBit j = u.mem (N.elem j) (N.elem i)

/-- The set with number `i`. -/
def set (N : Numbering) (i : Nat) : PureSet :=
  .mk {j // j < i ∧ (N.mask i).testBit j = true} fun ⟨j, _, _⟩ => N.set j

/-- The members of `y` are the sets whose numbers satisfy `P`. -/
def Lists (N : Numbering) (P : Nat → Prop) (y : PureSet) : Prop :=
  ∀ z, z ∈ y ↔ ∃ j, P j ∧ z.Same (N.set j)

variable {N : Numbering} {i j : Nat} {y : PureSet}

/-- Separation, where the condition holds of the set `j` just if `Q j`. -/
theorem Lists.sep {P Q : Nat → Prop} {p : PureSet → Prop} (h : N.Lists P y)
    (test : ∀ j, P j → ∀ x, x.Same (N.set j) → (p x ↔ Q j)) :
    N.Lists (fun j => P j ∧ Q j) (y.sep p) := by
  have member {z j} (m : P j) (e : Same z (N.set j)) : z ∈ y.sep p ↔ z ∈ y ∧ Q j :=
    mem_sep fun x k => test j m x (k.trans e)
  exact fun z => ⟨fun m => ((h z).1 (mem_of_mem_sep m)).imp
      fun j ⟨k, e⟩ => ⟨⟨k, ((member k e).1 m).2⟩, e⟩,
    fun ⟨j, k, e⟩ => (member k.1 e).2 ⟨(h z).2 ⟨j, k.1, e⟩, k.2⟩⟩

namespace Fits

variable {u : Base} (h : N.Fits u)
include h

theorem mask_lt {n : Nat} (le : N.size ≤ n) : N.mask i < 2 ^ n ↔ i < 2 ^ n := by
  have := Nat.pow_le_pow_right Nat.two_pos le
  have := h.mask_large i
  have : 2 ^ N.size ≤ N.mask i → N.mask i = i := fun k => by
    simpa only [h.ofMask_mask] using congrArg N.ofMask (h.mask_large _ k)
  omega

theorem lt_of_testBit (m : (N.mask i).testBit j = true) : j < i :=
  lt_two_pow_iff.1 ((Nat.lt_or_ge i N.size).elim (h.mask_small i)
    fun le => (h.mask_lt le).2 Nat.lt_two_pow_self) j m

theorem lists_set (i : Nat) : N.Lists ((N.mask i).testBit · = true) (N.set i) := fun z => by
  rw [set, mem_mk]
  exact ⟨fun ⟨⟨j, _, m⟩, e⟩ => ⟨j, m, e⟩, fun ⟨j, m, e⟩ => ⟨⟨j, h.lt_of_testBit m, m⟩, e⟩⟩

theorem set_same : (N.set i).Same (N.set j) ↔ i = j := by
  refine ⟨eq_of_same (P := fun _ => True) (r := fun j i => (N.mask i).testBit j = true)
    (Subrelation.wf h.lt_of_testBit Nat.lt_wfRel.wf) (fun _ => id) (fun _ => h.lists_set _ _)
    (fun _ _ same => ?_) trivial trivial, fun e => e ▸ .refl _⟩
  simpa only [h.ofMask_mask] using
    congrArg N.ofMask (Nat.eq_of_testBit_eq fun k => Bool.eq_iff_iff.2 (same k))

theorem set_mem : N.set j ∈ N.set i ↔ (N.mask i).testBit j = true := by
  simp [h.lists_set i _, h.set_same]

/-- A set is determined by the numbers of its members. -/
theorem same_ofMask {P : Nat → Prop} {c : Nat} (members : N.Lists P y)
    (bits : ∀ j, c.testBit j = true ↔ P j) : y.Same (N.set (N.ofMask c)) :=
  same_iff.2 fun z => by simp only [members z, h.lists_set _ z, h.mask_ofMask, bits]

theorem value_elem (hi : i < N.size) : (u.value (N.elem i)).Same (N.set i) := by
  induction i using Nat.strongRecOn with | ind i ih
  refine same_iff.2 fun z => ?_
  rw [Base.mem_value h.valid, h.lists_set i z]
  constructor
  · rintro ⟨v, m, e⟩
    obtain ⟨j, hj, rfl⟩ := (h.has v).1 (Base.has_of_mem h.valid m ((h.has _).2 ⟨i, hi, rfl⟩))
    rw [← h.mem i hi j hj] at m
    exact ⟨j, m, e.trans (ih j (h.lt_of_testBit m) hj)⟩
  · rintro ⟨j, m, e⟩
    have lt := h.lt_of_testBit m
    have hj := Nat.lt_trans lt hi
    exact ⟨N.elem j, h.mem i hi j hj ▸ m, e.trans (ih j lt hj).symm⟩

/-- A subset of one stage has a number in the next. -/
theorem exists_of_subset {n : Nat} {x : PureSet} (level : N.Lists (· < levelSize N.size n) y)
    (sub : ∀ z, z ∈ x → z ∈ y) : ∃ i, i < levelSize N.size (n + 1) ∧ x.Same (N.set i) := by
  obtain ⟨c, bits⟩ := exists_mask (N.set · ∈ x) (levelSize N.size n)
  refine ⟨N.ofMask c, (h.mask_lt (levelSize_mono _ (Nat.zero_le n))).1 ?_, h.same_ofMask ?_ bits⟩
  · exact (h.mask_ofMask c).symm ▸ lt_two_pow_iff.2 fun j k => ((bits j).1 k).1
  · exact fun z => ⟨fun m => ((level z).1 (sub z m)).imp fun j ⟨lt, e⟩ => ⟨⟨lt, e.mem_left.1 m⟩, e⟩,
      fun ⟨j, k, e⟩ => e.mem_left.2 k.2⟩

end Fits

variable [S : Settings] {n : Nat} {L : Fin n → PureSet}

/-- The set `i` is the value of a term with stages below `k`. -/
def Named (N : Numbering) (L : Fin n → PureSet) (k i : Nat) : Prop :=
  ∃ a : Term (Fin n), a.wf compare = true ∧ (∀ s ∈ a.supp, s < k) ∧ (a.value L ∅).Same (N.set i)

/-- A disjunction of equations defines a finite set of named sets. -/
theorem exists_definition {k : Nat} (P : Nat → Prop) (count : Nat)
    (named : ∀ j < count, N.Named L k j) :
    ∃ θ : Formula (Fin n), θ.bounded = true ∧ θ.closedAt 1 = true ∧
      (∀ a ∈ θ.params, a.wf compare = true ∧ ∀ s ∈ a.supp, s < k) ∧
      ∀ x, θ.Holds L ∅ [x] ↔ ∃ j, j < count ∧ P j ∧ x.Same (N.set j) := by
  induction count with
  | zero => exact ⟨.ne (.var 0) (.var 0), rfl, rfl, nofun, fun x => ⟨(absurd (.refl x)), nofun⟩⟩
  | succ j ih =>
    obtain ⟨θ, bounded, closed, params, holds⟩ := ih fun i lt => named i (Nat.lt_succ_of_lt lt)
    simp only [Nat.exists_lt_succ_right]
    by_cases p : P j
    · obtain ⟨a, wf, stages, e⟩ := named j (Nat.lt_succ_self j)
      refine ⟨.or θ (.eq (.var 0) (.term a)), by simpa [Form.bounded],
        by simpa [Form.closedAt, Arg.closedAt],
        List.forall_mem_append.2 ⟨params, List.forall_mem_singleton.2 ⟨wf, stages⟩⟩, fun x => ?_⟩
      exact or_congr (holds x) ⟨fun k => ⟨p, Same.trans k e⟩, fun k => k.2.trans e.symm⟩
    · exact ⟨θ, bounded, closed, params, by simp [holds, p]⟩

theorem Fits.named (h : N.Fits S.base) (levels : ∀ s : Fin n, N.Lists (· < levelSize N.size s) (L s))
    {k : Nat} (le : k ≤ n) (hi : i < levelSize N.size k) : N.Named L k i := by
  induction k generalizing i with
  | zero => exact ⟨.elem (N.elem i), (h.has _).2 ⟨i, hi, rfl⟩, nofun, h.value_elem hi⟩
  | succ k ih =>
    obtain ⟨θ, bounded, closed, params, holds⟩ :=
      exists_definition ((N.mask i).testBit · = true) _ fun j => ih (i := j) (Nat.le_of_succ_le le)
    have below (s) (m : s ∈ θ.supp) : s < k :=
      have ⟨a, m, j⟩ := mem_pathSupp.1 m
      (params a m).2 s j
    refine ⟨.sep ⟨k, le⟩ θ, Term.wf_sep.2 ⟨bounded, closed, fun a m => (params a m).1,
      fun s m => Nat.compare_eq_lt.2 (below s m)⟩, ?_, ?_⟩
    · rw [Term.supp_sep, List.forall_mem_cons]
      exact ⟨Nat.lt_succ_self k, fun s m => Nat.lt_succ_of_lt (below s m)⟩
    · have small := lt_two_pow_iff.1 ((h.mask_lt (levelSize_mono _ (Nat.zero_le k))).2 hi)
      rw [Term.value, ← h.ofMask_mask i]
      refine h.same_ofMask ((levels ⟨k, le⟩).sep (Q := ((N.mask i).testBit · = true)) ?_)
        fun j => ⟨fun m => ⟨small j m, m⟩, And.right⟩
      exact fun j lt x e => (holds x).trans
        ⟨fun ⟨_, _, m, k⟩ => h.set_same.1 (k.symm.trans e) ▸ m, fun m => ⟨j, lt, m, e⟩⟩

/-- 𝕃_n consists of the first `levelSize` sets. So it is hereditarily finite. -/
theorem Fits.lists_level (h : N.Fits S.base) (n : Nat) :
    N.Lists (· < levelSize N.size n) (level n) := by
  induction n using Nat.strongRecOn with | ind n ih
  intro z
  rw [level, mem_mk]
  constructor
  · rintro ⟨⟨a, wf⟩, e⟩
    have subset {s : Fin n} {x} (e : z.Same x) (sub : ∀ w, w ∈ x → w ∈ level s) :=
      (h.exists_of_subset (ih s s.2) sub).imp fun i ⟨lt, k⟩ =>
        And.intro (Nat.lt_of_lt_of_le lt (levelSize_mono _ s.2)) (e.trans k)
    cases a with
    | elem v =>
      obtain ⟨i, hi, rfl⟩ := (h.has v).1 wf
      exact ⟨i, Nat.lt_of_lt_of_le hi (levelSize_mono _ (Nat.zero_le n)), e.trans (h.value_elem hi)⟩
    | stage s => exact subset (s := s) e fun _ => id
    | sep s θ =>
      simp only [Term.value] at e
      exact subset e fun _ => mem_of_mem_sep
  · rintro ⟨i, lt, e⟩
    obtain ⟨a, wf, -, k⟩ := h.named (L := fun s : Fin n => level s) (fun s => ih s s.2) (Nat.le_refl n) lt
    exact ⟨⟨a, wf⟩, e.trans k.symm⟩

end Numbering

end Bachmann.Truth
