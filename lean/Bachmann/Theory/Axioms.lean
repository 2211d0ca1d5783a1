module
public import Bachmann.Theory.Calculus
public import Bachmann.Theory.Term.Syntax

/-!
# The form of the axioms (4.2)

The axioms are closed, have no parameters, and have rank below C + 6. Instances of collection keep
their form when an outer quantifier is instantiated.
-/

@[expose] public noncomputable section
namespace Bachmann

variable {T X : Type}

namespace Arg
variable {b : Arg T} {k m n : Nat}

@[simp] theorem params_shift (b : Arg T) (k n : Nat) : (b.shift k n).params = b.params := by
  cases b with
  | var i => rw [shift]; split <;> rfl
  | term => rfl

theorem closedAt_shift (h : b.closedAt m = true) : (b.shift k n).closedAt (m + k) = true := by
  cases b with
  | var i => rw [shift]; split <;> simp_all [closedAt]; omega
  | term => rfl

theorem shift_of_closedAt (h : b.closedAt n = true) : b.shift k n = b := by
  cases b <;> simp_all [closedAt, shift]

theorem shift_shift (b : Arg T) (n : Nat) : (b.shift 1 n).shift 1 n = b.shift 2 n := by
  cases b with
  | var i => by_cases h : i < n <;> simp [shift, h]; omega
  | term => rfl

theorem subst_shift (b : Arg T) (a : T) (h : m ≤ n) :
    (b.shift 1 m).subst (n + 1) a = (b.subst n a).shift 1 m := by
  cases b with
  | var i =>
    by_cases lt : i < m
    · simp [shift, subst, lt, show i ≠ n by omega, show i ≠ n + 1 by omega]
    · by_cases e : i = n
      · subst e; simp [shift, subst, lt]
      · simp [shift, subst, lt, e]
  | term => rfl

end Arg

namespace Form
variable {φ θ : Form T} {i k m n : Nat}

@[simp] theorem params_shift (φ : Form T) (k n : Nat) : (φ.shift k n).params = φ.params := by
  induction φ generalizing n <;> simp [shift, params, *]

@[simp] theorem bounded_shift (φ : Form T) (k n : Nat) : (φ.shift k n).bounded = φ.bounded := by
  induction φ generalizing n <;> simp [shift, bounded, *]

theorem closedAt_shift (h : φ.closedAt m = true) : (φ.shift k n).closedAt (m + k) = true := by
  induction φ generalizing m n <;> simp only [shift, closedAt, Bool.and_eq_true] at h ⊢
  case prime => exact ⟨Arg.closedAt_shift h.1, Arg.closedAt_shift h.2⟩
  case junction i j => exact ⟨i h.1, j h.2⟩
  case within i => exact ⟨Arg.closedAt_shift h.1, Nat.add_right_comm m 1 k ▸ i h.2⟩
  case unbounded i => exact Nat.add_right_comm m 1 k ▸ i h

theorem shift_of_closedAt (h : φ.closedAt n = true) : φ.shift k n = φ := by
  induction φ generalizing n <;> simp only [shift, closedAt, Bool.and_eq_true] at h ⊢
  case prime => rw [Arg.shift_of_closedAt h.1, Arg.shift_of_closedAt h.2]
  case junction i j => rw [i h.1, j h.2]
  case within i => rw [Arg.shift_of_closedAt h.1, i h.2]
  case unbounded i => rw [i h]

theorem shift_shift (φ : Form T) (n : Nat) : (φ.shift 1 n).shift 1 n = φ.shift 2 n := by
  induction φ generalizing n <;> simp only [shift, Arg.shift_shift, *]

theorem subst_shift (φ : Form T) (a : T) (h : m ≤ n) :
    (φ.shift 1 m).subst (n + 1) a = (φ.subst n a).shift 1 m := by
  induction φ generalizing m n <;> simp only [shift, subst, Arg.subst_shift _ a h]
  case junction i j => rw [i h, j h]
  case within i | unbounded i => rw [i (Nat.succ_le_succ h)]

@[simp] theorem params_allTimes (i : Nat) (φ : Form T) : (allTimes i φ).params = φ.params := by
  induction i <;> simp [allTimes, params, *]

theorem rank_allTimes (i : Nat) (φ : Form T) : (allTimes i φ).rank = φ.rank + i := by
  induction i <;> simp [allTimes, rank, Nat.add_assoc, *]

theorem closedAt_allTimes (i n : Nat) (φ : Form T) :
    (allTimes i φ).closedAt n = φ.closedAt (n + i) := by
  induction i generalizing n with
  | zero => rfl
  | succ i ih => rw [allTimes, closedAt, ih, Nat.add_right_comm]; rfl

theorem subst_allTimes (i n : Nat) (a : T) (φ : Form T) :
    (allTimes i φ).subst n a = allTimes i (φ.subst (n + i) a) := by
  induction i generalizing n with
  | zero => rfl
  | succ i ih => rw [allTimes, subst, ih, Nat.add_right_comm]; rfl

theorem bounded_decode (arg : Nat → Nat → Arg T) (fuel scope n : Nat) :
    (decode arg fuel scope n).bounded = true := by
  induction fuel generalizing scope n with
  | zero => rfl
  | succ fuel ih => rw [decode]; split <;> simp [bounded, ih]

theorem closedAt_decode_var (fuel scope n : Nat) :
    (decode (T := T) (fun scope a => .var (a % scope)) fuel (scope + 1) n).closedAt (scope + 1) = true := by
  induction fuel generalizing scope n with
  | zero => simp [decode, closedAt, Arg.closedAt]
  | succ fuel ih => rw [decode]; split <;> simp [closedAt, Arg.closedAt, ih, Nat.mod_lt]

/-- ∀x∈b ∃y θ → ∃w ∀x∈b ∃y∈w θ. -/
def collects (b : Arg T) (θ : Form T) : Form T :=
  .or (allIn b (ex θ)).neg (ex (allIn (b.shift 1 0) (exIn (.var 1) (θ.shift 1 2))))

/-- An instance of collection with `i` outer quantifiers. -/
def IsCollection (i : Nat) (φ : Form T) : Prop :=
  ∃ b θ, θ.bounded = true ∧ φ = allTimes i (collects b θ)

theorem IsCollection.inst {φ : Formula X} (h : IsCollection (i + 1) φ) (a : Term X) :
    IsCollection i (φ.inst a) := by
  obtain ⟨b, θ, bd, rfl⟩ := h
  refine ⟨b.subst i a, θ.subst (i + 2) a, by simpa using bd, ?_⟩
  rw [allTimes, Form.inst, subst_allTimes, Nat.zero_add]
  simp only [collects, subst, subst_neg, Arg.subst_shift b a (Nat.zero_le i),
    subst_shift θ a (Nat.le_add_left 2 i)]
  simp [Arg.subst]

theorem IsCollection.rank (h : IsCollection i φ) : φ.rank = i + 4 := by
  obtain ⟨b, θ, bd, rfl⟩ := h
  have : (θ.shift 1 2).rank = 0 := rank_eq_zero.2 (by simpa using bd)
  simp [rank_allTimes, collects, Form.rank, this, rank_eq_zero.2 bd, Nat.add_comm]

end Form

theorem Collection.formula_eq (c : Collection) : (c.formula : Form T) =
    .allTimes (c.parameters + 1) (.collects (.var 0) ((c.matrix.map Empty.elim).shift 1 2)) := by
  rw [Form.collects, Form.shift_shift]; rfl

variable [S : Settings]

theorem collectionAt_wf (hS : Settings.WF) (n : Nat) : (collectionAt n).parameters ≤ S.parameters ∧
    (collectionAt n).matrix.bounded = true ∧
    (collectionAt n).matrix.closedAt ((collectionAt n).parameters + 2) = true := by
  unfold collectionAt
  split
  next c e => exact hS.collection c (List.mem_of_getElem? e)
  next =>
    exact ⟨Nat.le_of_lt_succ (Nat.mod_lt _ (Nat.succ_pos _)), Form.bounded_decode ..,
      Form.closedAt_decode_var ..⟩

namespace Form

theorem isCollection_Ax (hS : Settings.WF) (n : Nat) :
    IsCollection ((collectionAt n).parameters + 1) (Ax (n + 1) : Form T) :=
  ⟨_, _, by simpa using (collectionAt_wf hS n).2.1, Collection.formula_eq _⟩

@[simp] theorem params_Ax (n : Nat) : (Ax n : Form T).params = [] := by
  rw [← Ax_map Empty.elim, params_map, List.map_eq_nil_iff]
  exact List.eq_nil_iff_forall_not_mem.2 nofun

@[simp] theorem supp_Ax (n : Nat) : (Ax n : Formula X).supp = [] := by rw [supp, params_Ax]; rfl

theorem closedAt_Ax (hS : Settings.WF) (n : Nat) : (Ax n : Form T).closedAt 0 = true := by
  cases n with
  | zero => rfl
  | succ n =>
    have cl := (closedAt_map (Empty.elim (C := T)) ..).trans (collectionAt_wf hS n).2.2
    simp [Ax, Collection.formula, closedAt_allTimes, closedAt, Arg.closedAt]
    exact ⟨closedAt_shift cl, closedAt_shift (k := 2) cl⟩

theorem wf_Ax (hS : Settings.WF) (cmp : X → X → Ordering) (n : Nat) : (Ax n).wf cmp = true := by
  simp [wf, closedAt_Ax hS]

/-- The bound in the proof of 7.10. -/
theorem rank_Ax (hS : Settings.WF) (n : Nat) : (Ax n : Form T).rank < S.parameters + 6 := by
  cases n with
  | zero => show 2 < _; omega
  | succ n => have := (collectionAt_wf hS n).1; rw [(isCollection_Ax hS n).rank]; omega

end Form

end Bachmann
