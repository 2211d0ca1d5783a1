module

public import Bachmann.Theory.Dilator.Table

/-!
# Checking a table of cases

Running through all pairs of terms over the order `2k` is exponential in `k`. The check here is
symbolic: each argument occurs in its key, and the keys of two constructors cannot be made equal
without breaking an inequality between arguments.
-/

@[expose] public noncomputable section

namespace Bachmann

open Order

/-- The argument that an entry refers to. -/
def KeyEntry.position : KeyEntry → Option Nat
  | num _ => none
  | var i | rev i => some i

/-- Whether two entries can have the same value. -/
def KeyEntry.compatible : KeyEntry → KeyEntry → Bool
  | num m, num n => m == n
  | var _, var _ | rev _, rev _ => true
  | _, _ => false

namespace Case

/-- The key mentions exactly the arguments, and the inequalities mention only arguments. -/
def complete (c : Case) : Bool :=
  (List.range c.arity).all (fun i => c.key.any (·.position == some i)) &&
    c.key.all (·.position.all (· < c.arity)) && c.less.all fun p => p.1 < c.arity && p.2 < c.arity

/-- An argument of the first (`false`) or the second (`true`) of two terms. -/
abbrev Slot := Bool × Nat

/-- The pairs of slots that increase strictly. -/
def strictEdges (c d : Case) : List (Slot × Slot) :=
  c.less.map (fun p => ((false, p.1), (false, p.2))) ++ d.less.map fun p => ((true, p.1), (true, p.2))

/-- The pairs of slots that are equal, in both directions, if the keys are equal. -/
def equalEdges (c d : Case) : List (Slot × Slot) :=
  (c.key.zip d.key).flatMap fun p =>
    match p.1.position, p.2.position with
    | some i, some j => [((false, i), (true, j)), ((true, j), (false, i))]
    | _, _ => []

/-- The slots that at most `n` edges lead to from `start`. -/
def reach (edges : List (Slot × Slot)) (start : Slot) : Nat → List Slot
  | 0 => [start]
  | n + 1 =>
    let known := reach edges start n
    known ++ (edges.filter fun e => known.contains e.1 && !known.contains e.2).map (·.2)

/-- No term of `c` has the key of a term of `d`: the keys clash, or equating them closes a cycle. -/
def apart (c d : Case) : Bool :=
  c.key.length != d.key.length || (c.key.zip d.key).any (fun p => !p.1.compatible p.2) ||
    (strictEdges c d).any fun e =>
      (reach (strictEdges c d ++ equalEdges c d) e.2 (c.arity + d.arity)).contains e.1

/-- The finite check of a table. -/
def check (table : List Case) : Bool :=
  table.all complete && decide (table.Pairwise (apart · ·))

theorem le_of_reach {edges : List (Slot × Slot)} {val : Slot → Nat}
    (mono : ∀ e ∈ edges, val e.1 ≤ val e.2) (start : Slot) (n : Nat) :
    ∀ v ∈ reach edges start n, val start ≤ val v := by
  induction n with
  | zero => simp [reach]
  | succ n ih =>
    refine List.forall_mem_append.2 ⟨ih, List.forall_mem_map.2 fun e he => ?_⟩
    simp only [List.mem_filter, Bool.and_eq_true, List.contains_iff_mem] at he
    exact Nat.le_trans (ih _ he.2.1) (mono e he.1)

theorem complete_iff {c : Case} : c.complete ↔
    (∀ i < c.arity, ∃ e ∈ c.key, e.position = some i) ∧
      (∀ e ∈ c.key, ∀ i, e.position = some i → i < c.arity) ∧
      ∀ p ∈ c.less, p.1 < c.arity ∧ p.2 < c.arity := by
  simp only [complete, Bool.and_eq_true, List.all_eq_true, List.any_eq_true, List.mem_range,
    Option.all_eq_true, decide_eq_true_eq, beq_iff_eq, and_assoc]

variable {c d : Case} {a b : List Nat} {n : Nat}

theorem of_value_eq {e e' : KeyEntry} (ha : ∀ i, e.position = some i → i < a.length)
    (hb : ∀ j, e'.position = some j → j < b.length) (h : e.value a = e'.value b) :
    e.compatible e' ∧ ∀ i j, e.position = some i → e'.position = some j → a.getD i 0 = b.getD j 0 := by
  cases e <;> cases e' <;>
    simp only [KeyEntry.position, Option.some.injEq, forall_eq'] at ha hb <;>
    simp [KeyEntry.value, ha, hb] at h <;>
    simp +contextual [KeyEntry.compatible, KeyEntry.position, ha, hb, h]

theorem less_getD (hc : c.complete) (ha : c.Accepts (finite n) a) :
    ∀ p ∈ c.less, a.getD p.1 0 < a.getD p.2 0 := fun p hp => by
  have ⟨first, second⟩ := (complete_iff.1 hc).2.2 p hp
  rw [← ha.1] at first second
  rw [getD_of_lt first, getD_of_lt second]
  exact omega_lt.1 (ha.2.2 p hp _ (List.getElem?_eq_getElem _) _ (List.getElem?_eq_getElem _))

theorem args_eq (hc : c.complete) (ha : c.Accepts (finite n) a) (hb : c.Accepts (finite n) b)
    (keys : c.key.map (·.value a) = c.key.map (·.value b)) : a = b := by
  have ⟨uses, range, _⟩ := complete_iff.1 hc
  refine List.ext_getElem (ha.1.trans hb.1.symm) fun i hi hi' => ?_
  have ⟨e, he, at_i⟩ := uses i (ha.1 ▸ hi)
  rw [← getD_of_lt hi 0, ← getD_of_lt hi' 0]
  exact (of_value_eq (ha.1 ▸ range e he) (hb.1 ▸ range e he) (List.map_inj_left.1 keys e he)).2
    i i at_i at_i

theorem keys_ne (hc : c.complete) (hd : d.complete) (ha : c.Accepts (finite n) a)
    (hb : d.Accepts (finite n) b) (h : apart c d) :
    c.key.map (·.value a) ≠ d.key.map (·.value b) := fun keys => by
  have entries (p) (hp : p ∈ c.key.zip d.key) := of_value_eq (a := a) (b := b)
    (ha.1 ▸ (complete_iff.1 hc).2.1 p.1 (List.of_mem_zip hp).1)
    (hb.1 ▸ (complete_iff.1 hd).2.1 p.2 (List.of_mem_zip hp).2) (by
      obtain ⟨i, hi, rfl⟩ := List.getElem_of_mem hp
      rw [List.length_zip, Nat.lt_min] at hi
      simpa [hi.1, hi.2] using congrArg (·[i]?) keys)
  simp only [apart, Bool.or_eq_true, List.any_eq_true, bne_iff_ne, List.contains_iff_mem] at h
  obtain (h | ⟨p, hp, clash⟩) | ⟨e, he, cycle⟩ := h
  · exact h (by simpa using congrArg List.length keys)
  · simp [(entries p hp).1] at clash
  let val (v : Slot) := (cond v.1 b a).getD v.2 0
  have strict : ∀ e ∈ strictEdges c d, val e.1 < val e.2 := List.forall_mem_append.2
    ⟨List.forall_mem_map.2 (less_getD hc ha), List.forall_mem_map.2 (less_getD hd hb)⟩
  refine Nat.not_le.2 (strict e he) (le_of_reach (List.forall_mem_append.2
    ⟨fun e he => Nat.le_of_lt (strict e he), List.forall_mem_flatMap.2 fun p hp => ?_⟩) _ _ _ cycle)
  split
  next i j hi hj =>
    have := (entries p hp).2 i j hi hj
    exact List.forall_mem_cons.2 ⟨Nat.le_of_eq this, List.forall_mem_singleton.2 (Nat.le_of_eq this.symm)⟩
  next => nofun

theorem separates_of_check {table : List Case} (h : check table) : Separates table (finite n) := by
  simp only [check, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq,
    List.pairwise_iff_getElem] at h
  rintro ⟨i, a⟩ hσ ⟨j, b⟩ hτ keys
  obtain ⟨c, hc, ha⟩ := Transformer.mem_cases.1 hσ
  obtain ⟨d, hd, hb⟩ := Transformer.mem_cases.1 hτ
  rw [CaseTerm.key, CaseTerm.key, hc, hd] at keys
  have completeC := h.1 c (List.mem_of_getElem? hc)
  have completeD := h.1 d (List.mem_of_getElem? hd)
  obtain ⟨hi, rfl⟩ := List.getElem?_eq_some_iff.1 hc
  obtain ⟨hj, rfl⟩ := List.getElem?_eq_some_iff.1 hd
  rcases Nat.lt_trichotomy i j with l | rfl | l
  · exact absurd keys (keys_ne completeC completeD ha hb (h.2 i j hi hj l))
  · exact congrArg _ (args_eq completeC ha hb keys)
  · exact absurd keys.symm (keys_ne completeD completeC hb ha (h.2 j i hj hi l))

theorem exists_bound : ∀ table : List Case, ∃ k, ∀ c ∈ table, c.arity ≤ k
  | [] => ⟨0, nofun⟩
  | c :: table =>
    have ⟨k, h⟩ := exists_bound table
    ⟨c.arity + k, List.forall_mem_cons.2
      ⟨Nat.le_add_right _ _, fun d hd => Nat.le_trans (h d hd) (Nat.le_add_left _ _)⟩⟩

end Case

/-- A table that passes its finite check is a prae-dilator. -/
theorem PraeDilator.cases {table : List Case} (h : Case.check table) : PraeDilator (.cases table) :=
  have ⟨_, bound⟩ := Case.exists_bound table
  (praeDilator_cases_iff bound).2 (Case.separates_of_check h)

/-- A table that passes its finite check is a dilator if no variable first occurs reversed. -/
theorem Dilator.cases {table : List Case} (h : Case.check table)
    (forward : ∀ c ∈ table, KeyEntry.forward [] c.key) : Dilator (.cases table) :=
  (PraeDilator.cases h).dilator_of_forward forward

end Bachmann
