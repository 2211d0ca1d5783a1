module
public import Bachmann.Spec.Truth

/-!
# Pure sets, and u as a transitive set

Equality of pure sets is extensional. A valid base denotes a transitive set, with `Base.mem` as its
membership and no element listed twice.
-/

@[expose] public noncomputable section
namespace Bachmann

namespace PureSet

variable {x y z : PureSet}

theorem mem_mk {ι : Type} {y : ι → PureSet} : x ∈ mk ι y ↔ ∃ j, x.Same (y j) := Iff.rfl

theorem Same.refl (x : PureSet) : x.Same x := by
  induction x with | mk _ _ ih => exact ⟨fun i => ⟨i, ih i⟩, fun i => ⟨i, ih i⟩⟩

theorem Same.symm (h : x.Same y) : y.Same x := by
  induction x generalizing y with | mk _ _ ih
  cases y
  exact ⟨fun j => (h.2 j).imp fun i => ih i, fun i => (h.1 i).imp fun _ => ih i⟩

theorem Same.trans (h : x.Same y) (k : y.Same z) : x.Same z := by
  induction x generalizing y z with | mk _ _ ih
  cases y; cases z
  exact ⟨fun i => (h.1 i).elim fun j p => (k.1 j).imp fun _ => ih i p,
    fun l => (k.2 l).elim fun j q => (h.2 j).imp fun i p => ih i p q⟩

theorem Same.mem_left (h : x.Same y) : x ∈ z ↔ y ∈ z := by
  cases z
  exact exists_congr fun _ => ⟨h.symm.trans, h.trans⟩

/-- Extensionality. -/
theorem same_iff : x.Same y ↔ ∀ z, z ∈ x ↔ z ∈ y := by
  cases x; cases y
  constructor
  · exact fun h z => ⟨fun ⟨i, p⟩ => (h.1 i).imp fun _ => p.trans,
      fun ⟨j, p⟩ => (h.2 j).imp fun _ q => p.trans q.symm⟩
  · exact fun h => ⟨fun i => (h _).1 ⟨i, .refl _⟩,
      fun j => (mem_mk.1 ((h _).2 ⟨j, .refl _⟩)).imp fun _ => Same.symm⟩

theorem Same.mem_right (h : x.Same y) : z ∈ x ↔ z ∈ y := same_iff.1 h z

theorem mem_of_mem_sep {p : PureSet → Prop} (h : x ∈ y.sep p) : x ∈ y := by
  cases y
  exact (mem_mk.1 h).elim fun j k => ⟨j.1, k⟩

/-- Separation, where `q` is the value of `p` at each copy of `x`. -/
theorem mem_sep {p : PureSet → Prop} {q : Prop} (h : ∀ z, z.Same x → (p z ↔ q)) :
    x ∈ y.sep p ↔ x ∈ y ∧ q := by
  cases y
  exact ⟨fun ⟨j, k⟩ => ⟨⟨j.1, k⟩, (h _ k.symm).1 j.2⟩, fun ⟨⟨j, k⟩, m⟩ => ⟨⟨j, (h _ k.symm).2 m⟩, k⟩⟩

/-- A relation with no infinite descent, in which no two points have the same predecessors, is the
membership of the sets that it collapses to. -/
theorem eq_of_same {ι : Type} {P : ι → Prop} {r : ι → ι → Prop} {f : ι → PureSet} (wf : WellFounded r)
    (closed : ∀ {i j}, r j i → P i → P j)
    (members : ∀ {i z}, P i → (z ∈ f i ↔ ∃ j, r j i ∧ z.Same (f j)))
    (ext : ∀ {i j}, P i → P j → (∀ k, r k i ↔ r k j) → i = j) {i j : ι} (hi : P i) (hj : P j)
    (h : (f i).Same (f j)) : i = j := by
  induction i using wf.induction generalizing j with | h i ih
  refine ext hi hj fun k => ⟨fun m => ?_, fun m => ?_⟩
  · obtain ⟨l, n, e⟩ := (members hj).1 (h.mem_right.1 ((members hi).2 ⟨k, m, .refl _⟩))
    exact ih k m (closed m hi) (closed n hj) e ▸ n
  · obtain ⟨l, n, e⟩ := (members hi).1 (h.mem_right.2 ((members hj).2 ⟨k, m, .refl _⟩))
    exact ih l n (closed n hi) (closed m hj) e.symm ▸ n

end PureSet

namespace Base
open PureSet

variable {u : Base} {v w : Elem} {j k n : Nat}

theorem mem_extra : u.mem v (.extra k) = true ↔ v ∈ u.extras.getD k [] := by cases v <;> simp [mem]

theorem mem_nat : u.mem v (.nat n) = true ↔ ∃ m, m < n ∧ v = .nat m := by cases v <;> simp [mem]

theorem mem_omega : u.mem v .omega = true ↔ ∃ m, v = .nat m := by cases v <;> simp [mem]

/-- What `valid` says of an added set. -/
theorem valid_extra (h : u.valid = true) (hk : k < u.extras.length) :
    (∀ v, u.mem v (.extra k) = true → u.has v = true ∧ v ≠ .omega ∧ v.generation < k + 1) ∧
    (∀ n ≤ (u.extras.getD k []).length, ¬ ∀ v, u.mem v (.nat n) = true ↔ u.mem v (.extra k) = true) ∧
    ∀ j < k, ¬ ∀ v, u.mem v (.extra j) = true ↔ u.mem v (.extra k) = true := by
  have := List.all_eq_true.1 (Bool.and_eq_true_iff.1 h).2 k (List.mem_range.2 hk)
  simp only [Bool.and_eq_true, List.all_eq_true, Bool.not_eq_true', Bool.eq_false_iff, ne_eq,
    decide_eq_true_eq, List.mem_range] at this
  obtain ⟨⟨members, numbers⟩, earlier⟩ := this
  simp only [mem_extra]
  refine ⟨fun v m => ?_, fun n le same => numbers n (by omega) ?_, fun j lt same => ?_⟩
  · have := members v m
    cases v <;> dsimp only at this
    · exact ⟨this, nofun, Nat.succ_pos k⟩
    · cases this
    · have lt := of_decide_eq_true this
      exact ⟨decide_eq_true (Nat.lt_trans lt hk), nofun, Nat.succ_lt_succ lt⟩
  · have range (v) : v ∈ (List.range n).map Elem.nat ↔ u.mem v (.nat n) = true := by
      simp [mem_nat, @eq_comm _ v]
    simp only [range, same, imp_self, implies_true, and_self]
  · refine earlier (u.extras.getD j []) ?_ ⟨fun v => (same v).2, fun v => (same v).1⟩
    exact List.mem_take_iff_getElem.2 ⟨j, by omega, List.getElem_eq_getD _⟩

theorem lt_of_mem_extra (m : u.mem v (.extra k) = true) : k < u.extras.length :=
  Nat.lt_of_not_le fun le => by simp [mem_extra, List.getElem?_eq_none le] at m

/-- u is transitive. -/
theorem has_of_mem (h : u.valid = true) (m : u.mem v w = true) (hw : u.has w = true) :
    u.has v = true := by
  cases w with
  | nat n =>
    obtain ⟨i, lt, rfl⟩ := mem_nat.1 m
    cases e : u.bound <;> simp [has, e] at hw ⊢
    omega
  | omega =>
    obtain ⟨i, rfl⟩ := mem_omega.1 m
    cases e : u.bound <;> simp [has, e] at hw ⊢
  | extra k => exact ((valid_extra h (lt_of_mem_extra m)).1 v m).1

theorem mem_wellFounded (h : u.valid = true) : WellFounded (u.mem · · = true) := by
  have number (n) : Acc (u.mem · · = true) (.nat n) := by
    induction n using Nat.strongRecOn with | ind n ih
    exact ⟨_, fun v m => (mem_nat.1 m).elim fun i ⟨lt, e⟩ => e ▸ ih i lt⟩
  have omega : Acc (u.mem · · = true) .omega :=
    ⟨_, fun v m => (mem_omega.1 m).elim fun i e => e ▸ number i⟩
  have extra (k) : Acc (u.mem · · = true) (.extra k) := by
    induction k using Nat.strongRecOn with | ind k ih
    refine ⟨_, fun v m => ?_⟩
    cases v with
    | nat n => exact number n
    | omega => exact omega
    | extra j => exact ih j (Nat.lt_of_succ_lt_succ ((valid_extra h (lt_of_mem_extra m)).1 _ m).2.2)
  exact ⟨fun | .nat n => number n | .omega => omega | .extra k => extra k⟩

theorem le_length_of_numbers {l : List Elem} (h : ∀ i < n, .nat i ∈ l) : n ≤ l.length := by
  induction n generalizing l with
  | zero => exact Nat.zero_le _
  | succ n ih =>
    have m := h n (Nat.lt_succ_self n)
    have := @ih (l.erase (.nat n)) fun i lt =>
      (List.mem_erase_of_ne (by simp; omega)).2 (h i (by omega))
    have := List.length_erase_of_mem m
    have := List.length_pos_of_mem m
    omega

/-- Elements of u with the same members are one. -/
theorem mem_ext (h : u.valid = true) (hv : u.has v = true) (hw : u.has w = true)
    (same : ∀ z, u.mem z v = true ↔ u.mem z w = true) : v = w := by
  have added {v k} (hk : u.has (.extra k) = true) (le : v.generation ≤ k + 1)
      (same : ∀ z, u.mem z v = true ↔ u.mem z (.extra k) = true) : v = .extra k := by
    have ⟨_, numbers, earlier⟩ := valid_extra h (of_decide_eq_true hk)
    have length (n) (m : ∀ i < n, u.mem (.nat i) v = true) :=
      le_length_of_numbers fun i lt => mem_extra.1 ((same _).1 (m i lt))
    cases v with
    | nat n => exact (numbers n (length n fun _ => decide_eq_true) same).elim
    | omega => exact (Nat.not_succ_le_self _ (length _ fun _ _ => rfl)).elim
    | extra j =>
      exact congrArg _ (Nat.le_antisymm (Nat.le_of_succ_le_succ le) (Nat.le_of_not_lt (earlier j · same)))
  have numbers (i) := same (.nat i)
  match v, w with
  | .nat m, .nat n =>
    simp only [mem, decide_eq_true_eq] at numbers
    have := numbers m; have := numbers n
    exact congrArg _ (by omega)
  | .nat n, .omega | .omega, .nat n => simpa [mem] using numbers n
  | .omega, .omega => rfl
  | .nat _, .extra _ | .omega, .extra _ => exact added hw (Nat.zero_le _) same
  | .extra _, .nat _ | .extra _, .omega => exact (added hv (Nat.zero_le _) fun z => (same z).symm).symm
  | .extra j, .extra k =>
    exact (Nat.le_total (j + 1) (k + 1)).elim (added hw · same)
      fun le => (added (v := .extra k) hv le fun z => (same z).symm).symm

/-- The members of the value of an element of u are the values of its members. -/
theorem mem_value (h : u.valid = true) {z : PureSet} :
    z ∈ u.value w ↔ ∃ v, u.mem v w = true ∧ z.Same (u.value v) := by
  have nat (n) : u.value (.nat n) = number n := by rw [value]
  cases w with
  | nat n =>
    rw [value, number, mem_mk]
    exact ⟨fun ⟨i, e⟩ => ⟨.nat i, mem_nat.2 ⟨i, i.2, rfl⟩, nat i ▸ e⟩,
      fun ⟨v, m, e⟩ => (mem_nat.1 m).elim fun i ⟨lt, k⟩ => ⟨⟨i, lt⟩, nat i ▸ k ▸ e⟩⟩
  | omega =>
    rw [value, mem_mk]
    exact ⟨fun ⟨i, e⟩ => ⟨.nat i, rfl, nat i ▸ e⟩,
      fun ⟨v, m, e⟩ => (mem_omega.1 m).elim fun i k => ⟨i, nat i ▸ k ▸ e⟩⟩
  | extra k =>
    rw [value, mem_mk]
    exact ⟨fun ⟨⟨v, m, _⟩, e⟩ => ⟨v, m, e⟩,
      fun ⟨v, m, e⟩ => ⟨⟨v, m, ((valid_extra h (lt_of_mem_extra m)).1 v m).2.2⟩, e⟩⟩

/-- Distinct elements of u are distinct sets. -/
theorem value_same (h : u.valid = true) (hv : u.has v = true) (hw : u.has w = true) :
    (u.value v).Same (u.value w) ↔ v = w :=
  ⟨eq_of_same (P := (u.has · = true)) (mem_wellFounded h) (has_of_mem h) (fun _ => mem_value h)
    (mem_ext h) hv hw, fun e => e ▸ .refl _⟩

/-- `Base.mem` is membership. -/
theorem value_mem (h : u.valid = true) (hv : u.has v = true) (hw : u.has w = true) :
    u.value v ∈ u.value w ↔ u.mem v w = true :=
  (mem_value h).trans
    ⟨fun ⟨_, m, e⟩ => (value_same h hv (has_of_mem h m hw)).1 e ▸ m, fun m => ⟨v, m, .refl _⟩⟩

end Base

/-- No formula is both true and false. -/
theorem Form.IsTrue.not_isFalse [Settings] {φ : Formula Ordinal} (h : φ.IsTrue) : ¬ φ.IsFalse :=
  fun k => k (fun _ => ∅) ∅ (h _ _)

end Bachmann
