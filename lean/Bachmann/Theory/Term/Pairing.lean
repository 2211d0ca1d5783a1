module
public import Bachmann.Spec.Search

/-!
# The enumerations that the paper fixes once

`pair` is a bijection, the schedule is a surjection with `πᵢ(n) ≤ n` (§4), and `Base.enum` lists u.
-/

@[expose] public noncomputable section
namespace Bachmann

theorem pairStart_add_pow (N : Nat) : pairStart N + 2 ^ N = N * 2 ^ N + 1 := by
  cases N with
  | zero => rfl
  | succ N => rw [pairStart, Nat.succ_mul]; omega

theorem pairStart_succ (N : Nat) : pairStart (N + 1) = pairStart N + (N + 1) * 2 ^ N := by
  have h := pairStart_add_pow N
  have k := pairStart_add_pow (N + 1)
  rw [Nat.pow_succ, ← Nat.mul_assoc] at k
  rw [Nat.succ_mul N] at k ⊢
  omega

theorem pairStart_mono {M N : Nat} (h : M ≤ N) : pairStart M ≤ pairStart N := by
  induction h with
  | refl => exact Nat.le_refl _
  | step _ ih => rw [pairStart_succ]; omega

theorem pow_le_pairStart (N : Nat) : 2 ^ N ≤ pairStart N + 1 := by
  induction N with
  | zero => decide
  | succ N ih => rw [pairStart_succ, Nat.succ_mul, Nat.pow_succ]; omega

theorem pairLevel_spec {n k : Nat} (h : n < pairStart (k + 1)) :
    pairStart (pairLevel n k) ≤ n ∧ n < pairStart (pairLevel n k + 1) := by
  induction k with
  | zero => exact ⟨Nat.zero_le _, h⟩
  | succ k ih =>
    rw [pairLevel]
    split
    · exact ⟨‹_›, h⟩
    · exact ih (by omega)

theorem lt_pairStart_log2 (n : Nat) : n < pairStart (n.log2 + 1 + 1) := by
  have := @Nat.lt_log2_self n
  rw [pairStart_succ, Nat.succ_mul]
  omega

/-- Each number is a binary word `p` of some length `i`. -/
theorem exists_word (a : Nat) : ∃ i p, p < 2 ^ i ∧ a = 2 ^ i + p - 1 := by
  have low := Nat.log2_self_le (Nat.add_one_ne_zero a)
  have high := @Nat.lt_log2_self (a + 1)
  rw [Nat.pow_succ] at high
  exact ⟨(a + 1).log2, a + 1 - 2 ^ (a + 1).log2, by omega, by omega⟩

theorem wordLength_word {i p : Nat} (h : p < 2 ^ i) : wordLength (2 ^ i + p - 1) = i :=
  (Nat.log2_eq_iff (Nat.add_one_ne_zero _)).2 (by rw [Nat.pow_succ]; omega)

theorem pair_words {i p j q : Nat} (hp : p < 2 ^ i) (hq : q < 2 ^ j) :
    pair (2 ^ i + p - 1) (2 ^ j + q - 1) =
      pairStart (i + j) + (i * 2 ^ (i + j) + (p * 2 ^ j + q)) := by
  have e : 2 ^ i + p - 1 + 1 - 2 ^ i = p := by omega
  simp only [pair, wordLength_word hp, wordLength_word hq, e]
  omega

theorem digits_lt {a m b n : Nat} (ha : a < m) (hb : b < n) : a * n + b < m * n :=
  Nat.lt_of_lt_of_le (by rw [Nat.succ_mul]; omega) (Nat.mul_le_mul_right n ha)

theorem digits_div {a b n : Nat} (hb : b < n) : (a * n + b) / n = a := by
  rw [Nat.add_comm, Nat.add_mul_div_right _ _ (by omega), Nat.div_eq_of_lt hb, Nat.zero_add]

/-- `unpair` is a left inverse of `pair`. -/
@[simp] theorem unpair_pair (a b : Nat) : unpair (pair a b) = (a, b) := by
  obtain ⟨i, p, hp, rfl⟩ := exists_word a
  obtain ⟨j, q, hq, rfl⟩ := exists_word b
  have rest : p * 2 ^ j + q < 2 ^ (i + j) := Nat.pow_add .. ▸ digits_lt hp hq
  have offset := digits_lt (show i < i + j + 1 by omega) rest
  have e := pair_words hp hq
  generalize pair _ _ = n at e
  have level : pairLevel n (n.log2 + 1) = i + j := by
    have ⟨low, high⟩ := pairLevel_spec (lt_pairStart_log2 n)
    have := @pairStart_mono (pairLevel n (n.log2 + 1) + 1) (i + j)
    have := @pairStart_mono (i + j + 1) (pairLevel n (n.log2 + 1))
    have := pairStart_succ (i + j)
    omega
  simp only [unpair, level]
  simp only [e, Nat.add_sub_cancel_left, digits_div rest, Nat.mul_add_mod_of_lt rest, digits_div hq,
    Nat.mul_add_mod_of_lt hq]

theorem pair_surjective (n : Nat) : ∃ a b, pair a b = n := by
  have ⟨low, high⟩ := pairLevel_spec (lt_pairStart_log2 n)
  generalize pairLevel _ _ = N at low high
  obtain ⟨m, rfl⟩ := Nat.exists_eq_add_of_le low
  rw [pairStart_succ, Nat.add_lt_add_iff_left, ← Nat.div_lt_iff_lt_mul (Nat.two_pow_pos _)] at high
  have digits := Nat.div_add_mod' m (2 ^ N)
  have rest := Nat.mod_lt m (Nat.two_pow_pos N)
  generalize m / 2 ^ N = i, m % 2 ^ N = r at high digits rest
  obtain ⟨j, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_lt_succ high)
  rw [Nat.pow_add, ← Nat.div_lt_iff_lt_mul (Nat.two_pow_pos _)] at rest
  exact ⟨_, _, by rw [pair_words rest (Nat.mod_lt r (Nat.two_pow_pos j)), Nat.div_add_mod', digits]⟩

/-- `unpair` is a right inverse of `pair`, which is thus a bijection. -/
@[simp] theorem pair_unpair (n : Nat) : pair (unpair n).1 (unpair n).2 = n := by
  obtain ⟨a, b, rfl⟩ := pair_surjective n
  rw [unpair_pair]

theorem pair_injective {a b c d : Nat} (h : pair a b = pair c d) : a = c ∧ b = d := by
  simpa using congrArg unpair h

theorem le_pair (a b : Nat) : a ≤ pair a b ∧ b ≤ pair a b := by
  obtain ⟨i, p, hp, rfl⟩ := exists_word a
  obtain ⟨j, q, hq, rfl⟩ := exists_word b
  have := pow_le_pairStart (i + j)
  have := Nat.pow_le_pow_right Nat.two_pos (Nat.le_add_right i j)
  have := Nat.pow_le_pow_right Nat.two_pos (Nat.le_add_left j i)
  have := Nat.le_mul_of_pos_right p (Nat.two_pow_pos j)
  rw [pair_words hp hq]
  omega

theorem unpair_le (n : Nat) : (unpair n).1 ≤ n ∧ (unpair n).2 ≤ n := by
  simpa using le_pair (unpair n).1 (unpair n).2

/-- π is a surjection (§4). -/
theorem scheduleAt_surjective [S : Settings] (p : Nat × Nat × Nat) : ∃ n, scheduleAt n = p :=
  ⟨S.schedule.length + pair p.1 (pair p.2.1 p.2.2), by simp [scheduleAt]⟩

/-- `πᵢ(n) ≤ n` (§4). -/
theorem scheduleAt_le [S : Settings] (hS : Settings.WF) (n : Nat) :
    (scheduleAt n).1 ≤ n ∧ (scheduleAt n).2.1 ≤ n ∧ (scheduleAt n).2.2 ≤ n := by
  unfold scheduleAt
  split
  next p h =>
    obtain ⟨k, rfl⟩ := List.getElem?_eq_some_iff.1 h
    exact hS.schedule n k
  next =>
    have := unpair_le (n - S.schedule.length)
    have := unpair_le (unpair (n - S.schedule.length)).2
    dsimp only
    omega

namespace Base

variable {u : Base}

theorem two_le_bound (h : u.valid = true) {n : Nat} (e : u.bound = some n) : 2 ≤ n := by
  simpa [has, e] using (Bool.and_eq_true_iff.1 h).1

/-- `enum` lists only elements of u. -/
theorem has_enum (h : u.valid = true) (i : Nat) : u.has (u.enum i) = true := by
  cases e : u.bound with
  | none =>
    simp only [enum, e]
    repeat' split
    all_goals simp [has, e]
    omega
  | some n =>
    have := two_le_bound h e
    have := Nat.mod_lt i (show 0 < n + u.extras.length by omega)
    simp only [enum, e]
    repeat' split
    all_goals simp [has, e]; omega

/-- `enum` lists every element of u, at its `position`. -/
theorem enum_position (h : u.valid = true) {v : Elem} (hv : u.has v = true) :
    u.enum (u.position v) = v := by
  cases e : u.bound with
  | none =>
    cases v <;> simp [has, e] at hv <;> simp only [enum, position, e] <;> grind
  | some n =>
    have := two_le_bound h e
    have lt : u.position v < n + u.extras.length := by
      cases v <;> simp [has, e] at hv <;> simp only [position, e] <;> grind
    simp only [enum, e, Nat.mod_eq_of_lt lt]
    cases v <;> simp [has, e] at hv <;> simp only [position, e] <;> grind

theorem has_zero (h : u.valid = true) : u.has (.nat 0) = true := by
  have : u.enum 0 = .nat 0 := by cases e : u.bound <;> simp [enum, e]
  exact this ▸ has_enum h 0

end Base

end Bachmann
