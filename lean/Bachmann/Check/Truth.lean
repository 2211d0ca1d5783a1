module
public import Bachmann.Check.Truth.Evaluator
public import Bachmann.Check.Value
public import Bachmann.Theory.Truth.Levels

/-!
# Checking `true(φ)`

Over a finite u a set is a number, whose members are the bits of its mask, so the kernel's arithmetic
does the work. A certificate is the test `Test.isTrue`, or `Test.isFalse`.
-/

@[expose] public noncomputable section
namespace Bachmann.Truth
open PureSet

/-! ## Loops over masks -/

/-- Whether `start + j` passes for some bit `j` of `mask`, which should have fewer than `2^fuel` bits. -/
def anyBit (f : Nat → Option Bool) (fuel : Nat) : (start mask : Nat) → Option Bool :=
  Nat.rec (fun _ _ => none)
    (fun d go start mask =>
      Bool.rec
        (either (go start (Nat.mod mask (Nat.shiftLeft 1 (Nat.shiftLeft 1 (Nat.sub d 1)))))
          (go (Nat.add start (Nat.shiftLeft 1 (Nat.sub d 1)))
            (Nat.shiftRight mask (Nat.shiftLeft 1 (Nat.sub d 1)))))
        (Bool.rec (f start) (some false) (Nat.beq mask 0)) (Nat.ble mask 1))
    fuel

theorem anyBit_succ (f : Nat → Option Bool) (d start mask : Nat) : ∃ w,
    anyBit f (d + 1) start mask =
      if mask ≤ 1 then if mask = 0 then some false else f start
      else either (anyBit f d start (mask % 1 <<< w)) (anyBit f d (start + w) (mask >>> w)) :=
  ⟨1 <<< (d - 1), by rcases mask with _ | _ | _ <;> rfl⟩

theorem decides_anyBit {f : Nat → Option Bool} {P : Nat → Prop} (h : ∀ i, Decides (f i) (P i))
    (fuel start mask : Nat) :
    Decides (anyBit f fuel start mask) (∃ j, mask.testBit j = true ∧ P (start + j)) := by
  induction fuel generalizing start mask with
  | zero => exact decides_none
  | succ d ih =>
    obtain ⟨w, e⟩ := anyBit_succ f d start mask
    rw [e]
    repeat' split
    · exact decides_some (by simp [‹mask = 0›])
    · exact (h start).congr (by simp [show mask = 1 by omega, Nat.testBit_one_eq_true_iff_self_eq_zero])
    · refine ((ih _ _).either (ih _ _)).congr ?_
      simp only [Nat.one_shiftLeft, Nat.testBit_mod_two_pow, Nat.testBit_shiftRight, Bool.and_eq_true,
        decide_eq_true_eq, Nat.add_assoc]
      refine ⟨fun k => k.elim (.imp fun _ k => ⟨k.1.2, k.2⟩) fun ⟨_, k⟩ => ⟨_, k⟩, fun ⟨j, k⟩ => ?_⟩
      rcases Nat.lt_or_ge j w with lt | le
      · exact .inl ⟨j, ⟨lt, k.1⟩, k.2⟩
      · exact .inr ⟨j - w, (Nat.add_sub_cancel' le).symm ▸ k⟩

/-- The mask of the `j < count` for which `start + j` passes. -/
def collect (f : Nat → Option Bool) (fuel : Nat) : (start count : Nat) → Option Nat :=
  Nat.rec (fun _ _ => none)
    (fun _ go start count =>
      Bool.rec
        ((go start (Nat.div count 2)).bind fun low =>
          (go (Nat.add start (Nat.div count 2)) (Nat.sub count (Nat.div count 2))).map fun high =>
            Nat.lor low (Nat.shiftLeft high (Nat.div count 2)))
        ((f start).map Bool.toNat) (Nat.beq count 1))
    fuel

theorem collect_succ (f : Nat → Option Bool) (fuel start count : Nat) :
    collect f (fuel + 1) start count =
      if count = 1 then (f start).map Bool.toNat
      else (collect f fuel start (count / 2)).bind fun low =>
        (collect f fuel (start + count / 2) (count - count / 2)).map fun high =>
          low ||| high <<< (count / 2) := by
  rcases count with _ | _ | _ <;> rfl

theorem collect_sound {f : Nat → Option Bool} {fuel start count c : Nat}
    (h : collect f fuel start count = some c) (j : Nat) :
    (j < count → f (start + j) = some (c.testBit j)) ∧ (c.testBit j = true → j < count) := by
  induction fuel generalizing start count c j with
  | zero => cases h
  | succ fuel ih =>
    rw [collect_succ] at h
    split at h
    · obtain ⟨b, e, rfl⟩ := Option.map_eq_some_iff.1 h
      cases j <;> cases b <;> simp [*, Nat.testBit_succ]
    · obtain ⟨low, p, h⟩ := Option.bind_eq_some_iff.1 h
      obtain ⟨high, q, rfl⟩ := Option.map_eq_some_iff.1 h
      have first := ih p j
      rw [Nat.testBit_or, Nat.testBit_shiftLeft]
      rcases Nat.lt_or_ge j (count / 2) with lt | le
      · simp only [ge_iff_le, Nat.not_le.2 lt, decide_false, Bool.false_and, Bool.or_false]
        exact ⟨fun _ => first.1 lt, fun _ => by omega⟩
      · have second := ih q (j - count / 2)
        rw [Nat.add_assoc, Nat.add_sub_cancel' le] at second
        simp only [Bool.eq_false_iff.2 (mt first.2 (Nat.not_lt.2 le)), le, decide_true, Bool.true_and,
          Bool.false_or]
        exact ⟨fun _ => second.1 (by omega), fun k => by have := second.2 k; omega⟩

/-! ## Numbering the sets over a finite u -/

/-- The transposition of a pair of numbers. -/
def transpose (t : Nat × Nat) (i : Nat) : Nat :=
  cond (Nat.beq i t.1) t.2 (cond (Nat.beq i t.2) t.1 i)

theorem transpose_eq (t : Nat × Nat) (i : Nat) :
    transpose t i = if i = t.1 then t.2 else if i = t.2 then t.1 else i := by
  simp [transpose, Bool.cond_eq_ite]

/-- The product of transpositions, of which the last acts first. -/
def permute (ts : List (Nat × Nat)) (i : Nat) : Nat := List.rec i (fun t _ j => transpose t j) ts

/-- The inverse of `permute`. -/
def unpermute (ts : List (Nat × Nat)) : Nat → Nat :=
  List.rec (fun i => i) (fun t _ rest i => rest (transpose t i)) ts

theorem permute_inverse (ts : List (Nat × Nat)) (i : Nat) :
    permute ts (unpermute ts i) = i ∧ unpermute ts (permute ts i) = i := by
  have twice (t i) : transpose t (transpose t i) = i := by simp only [transpose_eq]; grind
  induction ts generalizing i with
  | nil => exact ⟨rfl, rfl⟩
  | cons t ts ih =>
    exact ⟨(congrArg (transpose t) (ih _).1).trans (twice ..),
      (congrArg (unpermute ts) (twice ..)).trans (ih i).2⟩

theorem permute_large {ts : List (Nat × Nat)} {i : Nat} (h : ∀ t ∈ ts, t.1 < i ∧ t.2 < i) :
    permute ts i = i := by
  induction ts with
  | nil => rfl
  | cons t ts ih =>
    rw [List.forall_mem_cons] at h
    show transpose t (permute ts i) = i
    rw [ih h.2, transpose_eq, if_neg (by omega), if_neg (by omega)]

/-- The number of an element of a u that has `n` numbers. They come before the added sets. -/
def numberOf (n : Nat) : Elem → Nat
  | .nat i => i
  | .omega => 0
  | .extra k => n + k

/-- Transpositions that take each of the first `count` elements of u to its mask. `fits` checks it. -/
def transpositions (u : Base) (n count : Nat) : List (Nat × Nat) :=
  Nat.rec [] (fun i ts =>
    let mask := cond (Nat.blt i n) (1 <<< i - 1)
      ((u.extras.getD (i - n) []).foldr (fun v c => 1 <<< numberOf n v ||| c) 0)
    cond (Nat.beq (permute ts i) mask) ts ((permute ts i, mask) :: ts)) count

def numbering (u : Base) (n : Nat) (ts : List (Nat × Nat)) : Numbering where
  size := n + u.extras.length
  mask := permute ts
  ofMask := unpermute ts
  elem i := if i < n then .nat i else .extra (i - n)

def fits (u : Base) (n : Nat) (ts : List (Nat × Nat)) : Bool :=
  let N := numbering u n ts
  ts.all (fun t => t.1 < 2 ^ N.size && t.2 < 2 ^ N.size) && (List.range N.size).all fun i =>
    N.mask i < 2 ^ i &&
      (List.range N.size).all fun j => (N.mask i).testBit j == u.mem (N.elem j) (N.elem i)

theorem numbering_elem {u : Base} {n : Nat} (ts) (finite : u.bound = some n) {v : Elem}
    (h : u.has v = true) :
    numberOf n v < (numbering u n ts).size ∧ (numbering u n ts).elem (numberOf n v) = v := by
  cases v <;> simp [Base.has, finite] at h <;> simp [numbering, numberOf, h]
  omega

theorem fits_sound {u : Base} {n : Nat} {ts} (valid : u.valid = true) (finite : u.bound = some n)
    (h : fits u n ts = true) : (numbering u n ts).Fits u := by
  simp only [fits, Bool.and_eq_true, List.all_eq_true, List.mem_range, decide_eq_true_eq,
    beq_iff_eq] at h
  refine ⟨valid, fun _ => (permute_inverse ..).1, fun _ => (permute_inverse ..).2,
    fun i le => permute_large fun t m => by have := h.1 t m; omega, fun i lt => (h.2 i lt).1,
    fun v => ⟨fun k => ⟨_, numbering_elem ts finite k⟩, ?_⟩, fun i lt => (h.2 i lt).2⟩
  rintro ⟨i, lt, rfl⟩
  simp only [numbering] at lt ⊢
  split <;> simp [Base.has, finite] <;> omega

/-- The size of 𝕃_n, as long as each earlier stage has at most 16 elements. -/
def smallLevel (m : Nat) : Nat → Option Nat
  | 0 => some m
  | n + 1 => (smallLevel m n).bind fun size => if size ≤ 16 then some (2 ^ size) else none

theorem smallLevel_sound {m n size : Nat} (h : smallLevel m n = some size) : size = levelSize m n := by
  induction n generalizing size with
  | zero => cases h; rfl
  | succ n ih =>
    obtain ⟨_, p, q⟩ := Option.bind_eq_some_iff.1 h
    obtain ⟨-, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 q
    rw [ih p, levelSize]

/-- Computes with the numbers of sets. -/
def overNumbers (u : Base) (n : Nat) (ts : List (Nat × Nat)) : Evaluator Nat where
  mem j i := Nat.beq (Nat.mod (Nat.shiftRight (permute ts i) j) 2) 1
  same := Nat.beq
  any i f := anyBit f (Bool.rec 18 6 (Nat.ble (permute ts i) 65535)) 0 (permute ts i)
  elem v := if u.has v then some (numberOf n v) else none
  level k := (smallLevel (n + u.extras.length) k).map fun size => unpermute ts (1 <<< size - 1)
  sep k f := (smallLevel (n + u.extras.length) k).bind fun size =>
    (collect f 18 0 size).map (unpermute ts)

variable [S : Settings]

theorem overNumbers_sound {n : Nat} {ts} (finite : S.base.bound = some n)
    (h : (numbering S.base n ts).Fits S.base) :
    (overNumbers S.base n ts).Sound fun i x => x.Same ((numbering S.base n ts).set i) where
  mem a b := by
    rw [a.mem_left, b.mem_right, h.set_mem, Nat.testBit_eq_decide_div_mod_eq, decide_eq_true_eq,
      ← Nat.shiftRight_eq_div_pow]
    exact iff_of_eq Nat.beq_eq
  same a b := (iff_of_eq Nat.beq_eq).trans <| h.set_same.symm.trans
    ⟨fun e => a.trans (e.trans b.symm), fun e => a.symm.trans (e.trans b)⟩
  any b test := (decides_anyBit (fun i => decides_copies (test i)) _ _ _).congr <| by
    simp only [Nat.zero_add]
    exact exists_mem_iff fun z => b.mem_right.trans (h.lists_set _ z)
  elem e := by
    obtain ⟨k, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 e
    have ⟨lt, e⟩ := numbering_elem ts finite k
    simpa only [e] using h.value_elem lt
  level e := by
    obtain ⟨size, p, rfl⟩ := Option.map_eq_some_iff.1 e
    cases smallLevel_sound p
    exact h.same_ofMask (h.lists_level _) fun j => by
      rw [Nat.one_shiftLeft, Nat.testBit_two_pow_sub_one, decide_eq_true_eq]; rfl
  sep test e := by
    obtain ⟨size, p, e⟩ := Option.bind_eq_some_iff.1 e
    obtain ⟨c, q, rfl⟩ := Option.map_eq_some_iff.1 e
    cases smallLevel_sound p
    have bits := collect_sound q
    simp only [Nat.zero_add] at bits
    exact h.same_ofMask
      ((h.lists_level _).sep fun j lt x e => (test j x e _ ((bits j).1 lt)).symm)
      fun j => ⟨fun k => ⟨(bits j).2 k, k⟩, And.right⟩

/-! ## The verdict -/

/-- The value of `φ` by numbered sets, if u is finite. -/
def evalNumbered (φ : Formula Ordinal) : Option Bool :=
  S.base.bound.bind fun n =>
    let ts := transpositions S.base n (n + S.base.extras.length)
    if fits S.base n ts then (overNumbers S.base n ts).sentence φ else none

/-- The truth value of `φ`, where it can be computed. -/
def eval (φ : Formula Ordinal) : Option Bool :=
  if S.base.valid then ((overBase S.base).sentence φ).elim (evalNumbered φ) some else none

theorem decides_eval (φ : Formula Ordinal) (other : Ordinal → PureSet) (U : PureSet) :
    Decides (eval φ) (φ.Holds (levelOr other) U []) := by
  intro b e
  obtain ⟨valid, e⟩ := Option.ite_none_right_eq_some.1 e
  cases k : (overBase S.base).sentence φ <;> rw [k] at e
  · obtain ⟨n, finite, e⟩ := Option.bind_eq_some_iff.1 e
    obtain ⟨h, e⟩ := Option.ite_none_right_eq_some.1 e
    exact (overNumbers_sound finite (fits_sound valid finite h)).sentence φ other U b e
  · exact (overBase_sound valid).sentence φ other U b (k.trans e)

theorem isTrue_of_eval {φ : Formula Ordinal} (h : eval φ = some true) : φ.IsTrue :=
  fun other U => (decides_eval φ other U _ h).1 rfl

theorem isFalse_of_eval {φ : Formula Ordinal} (h : eval φ = some false) : φ.IsFalse :=
  fun other U k => nomatch (decides_eval φ other U _ h).2 k

def _root_.Bachmann.Check.Test.isTrue {φ : Formula Ordinal} : Check.Test φ.IsTrue :=
  ⟨decide (eval φ = some true), fun h => isTrue_of_eval (of_decide_eq_true h)⟩

def _root_.Bachmann.Check.Test.isFalse {φ : Formula Ordinal} : Check.Test φ.IsFalse :=
  ⟨decide (eval φ = some false), fun h => isFalse_of_eval (of_decide_eq_true h)⟩

end Bachmann.Truth
