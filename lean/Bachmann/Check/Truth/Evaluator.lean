module
public import Bachmann.Theory.Truth.Sets

/-!
# Three-valued evaluation of formulas

An `Evaluator` says how to compute with some representation of sets. An answer `none` is no verdict,
and does no harm where the other parts settle the whole. The loops use raw recursors, which the
kernel reduces fastest, and halve their range to keep its stack shallow.
-/

@[expose] public noncomputable section
namespace Bachmann.Truth
open PureSet

variable {V : Type} {p q : Prop} {r s : Option Bool}

/-- If `r` is a verdict, it is the truth value of `p`. -/
def Decides (r : Option Bool) (p : Prop) : Prop := ∀ b, r = some b → (b = true ↔ p)

def opposite (r : Option Bool) : Option Bool :=
  Option.rec none (Bool.rec (some true) (some false)) r

/-- Kleene's disjunction. -/
def either (r s : Option Bool) : Option Bool :=
  Option.rec (Option.rec none (Bool.rec none (some true)) s) (Bool.rec s (some true)) r

theorem decides_none : Decides none p := nofun

theorem decides_some {b : Bool} (h : b = true ↔ p) : Decides (some b) p := fun _ e => by cases e; exact h

theorem Decides.congr (h : Decides r p) (e : p ↔ q) : Decides r q := fun b k => (h b k).trans e

theorem Decides.opposite (h : Decides r p) : Decides (opposite r) (¬ p) := by
  rcases r with _ | _ | _ <;> simp_all [Decides, Truth.opposite]

theorem Decides.either (h : Decides r p) (k : Decides s q) : Decides (either r s) (p ∨ q) := by
  rcases r with _ | _ | _ <;> rcases s with _ | _ | _ <;> simp_all [Decides, Truth.either]

/-- Computing with sets that are represented in `V`. -/
structure Evaluator (V : Type) where
  mem : V → V → Bool
  same : V → V → Bool
  /-- Whether some member passes a test. -/
  any : V → (V → Option Bool) → Option Bool
  elem : Elem → Option V
  /-- 𝕃_n. -/
  level : Nat → Option V
  /-- The members of 𝕃_n that pass a test. -/
  sep : Nat → (V → Option Bool) → Option V

/-- The operations are right, where `R a x` says that `a` represents `x`. -/
structure Evaluator.Sound [S : Settings] (E : Evaluator V) (R : V → PureSet → Prop) : Prop where
  mem : ∀ {a b x y}, R a x → R b y → (E.mem a b = true ↔ x ∈ y)
  same : ∀ {a b x y}, R a x → R b y → (E.same a b = true ↔ x.Same y)
  any : ∀ {b y f} {P : PureSet → Prop}, R b y → (∀ a x, R a x → Decides (f a) (P x)) →
    Decides (E.any b f) (∃ x, x ∈ y ∧ P x)
  elem : ∀ {v a}, E.elem v = some a → R a (S.base.value v)
  level : ∀ {n a}, E.level n = some a → R a (PureSet.level n)
  sep : ∀ {n f b} {P : PureSet → Prop}, (∀ a x, R a x → Decides (f a) (P x)) →
    E.sep n f = some b → R b ((PureSet.level n).sep P)

/-- The number that a stage is. -/
def finiteStage (γ : Ordinal) : Option Nat :=
  if γ = .ofNat γ.exponents.length then some γ.exponents.length else none

def lookup (env : List V) : Nat → Option V :=
  List.rec (fun _ => none) (fun a _ rest i => Nat.rec (some a) (fun j _ => rest j) i) env

/-- Goes on with the value of an argument, if it has one. -/
def withArg (env : List V) (b : Arg (Option V)) (next : V → Option Bool) : Option Bool :=
  Option.rec none next (Arg.rec (motive := fun _ => Option V) (lookup env) (fun a => a) b)

namespace Evaluator

variable (E : Evaluator V)

/-- The value of a formula whose parameters have been evaluated. -/
def form (φ : Form (Option V)) : List V → Option Bool :=
  Form.rec
    (fun r a b env => withArg env a fun x => withArg env b fun y =>
      Relation.rec (some (E.mem x y)) (opposite (some (E.mem x y)))
        (some (E.same x y)) (opposite (some (E.same x y))) r)
    (fun k _ _ f g env =>
      Kind.rec (either (f env) (g env)) (opposite (either (opposite (f env)) (opposite (g env)))) k)
    (fun k b _ f env => withArg env b fun y =>
      Kind.rec (E.any y fun x => f (x :: env)) (opposite (E.any y fun x => opposite (f (x :: env)))) k)
    (fun _ _ _ _ => none) φ

def term : Term Ordinal → Option V :=
  Term.fold E.elem (fun γ => (finiteStage γ).bind E.level)
    fun γ _ φ => (finiteStage γ).bind fun n => E.sep n fun x => E.form φ [x]

def sentence (φ : Formula Ordinal) : Option Bool := E.form (φ.map E.term) []

variable [Settings] {E} {R : V → PureSet → Prop} {L : Ordinal → PureSet} {U : PureSet}

theorem Sound.form (h : E.Sound R) {φ : Formula Ordinal}
    (params : ∀ a ∈ φ.params, ∀ v, E.term a = some v → R v (a.value L U)) {env xs}
    (vars : ∀ i v, lookup env i = some v → R v (xs.getD i ∅)) :
    Decides (E.form (φ.map E.term) env) (φ.Holds L U xs) := by
  have arg {b : Arg (Term Ordinal)} {env xs next p}
      (params : ∀ a ∈ b.params, ∀ v, E.term a = some v → R v (a.value L U))
      (vars : ∀ i v, lookup env i = some v → R v (xs.getD i ∅))
      (rest : ∀ v, R v (b.value L U xs) → Decides (next v) p) :
      Decides (withArg env (b.map E.term) next) p := by
    have option {o : Option V} (h : ∀ v, o = some v → R v (b.value L U xs)) :
        Decides (Option.rec none next o) p := by
      cases o with
      | none => exact decides_none
      | some v => exact rest v (h v rfl)
    cases b with
    | var i => exact option (vars i)
    | term a => exact option (params a (.head _))
  induction φ generalizing env xs <;> simp only [Form.params, List.forall_mem_append] at params <;>
    rw [Form.Holds]
  case prime r a b =>
    refine arg params.1 vars fun x hx => arg params.2 vars fun y hy => ?_
    cases r
    · exact decides_some (h.mem hx hy)
    · exact (decides_some (h.mem hx hy)).opposite
    · exact decides_some (h.same hx hy)
    · exact (decides_some (h.same hx hy)).opposite
  case junction k _ _ i j =>
    cases k
    · exact (i params.1 vars).either (j params.2 vars)
    · exact ((i params.1 vars).opposite.either (j params.2 vars).opposite).opposite.congr
        (by simp [Kind.Join])
  case within k b _ ih =>
    refine arg params.1 vars fun y hy => ?_
    have body (a x) (ha : R a x) := @ih params.2 (a :: env) (x :: xs) fun
      | 0, _, e => Option.some.inj e ▸ ha
      | i + 1, v, e => vars i v e
    cases k
    · exact h.any hy body
    · exact (h.any hy fun a x ha => (body a x ha).opposite).opposite.congr (by simp [Kind.Over])
  case unbounded => exact decides_none

theorem Sound.term (h : E.Sound R) (other : Ordinal → PureSet) (a : Term Ordinal) :
    ∀ v, E.term a = some v → R v (a.value (levelOr other) U) := by
  have finite {γ v} {f : Nat → Option V} (e : (finiteStage γ).bind f = some v) :
      ∃ n, levelOr other γ = PureSet.level n ∧ f n = some v := by
    obtain ⟨n, number, k⟩ := Option.bind_eq_some_iff.1 e
    obtain ⟨same, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 number
    exact ⟨_, if_pos same, k⟩
  induction a with
  | elem w => exact fun _ => h.elem
  | stage γ =>
    intro v e
    obtain ⟨n, p, q⟩ := finite e
    rw [Term.value, p]
    exact h.level q
  | sep γ φ ih =>
    intro v e
    obtain ⟨n, p, q⟩ := finite ((Term.fold_sep ..).symm.trans e)
    rw [Term.value, p]
    exact h.sep (fun a x ha => h.form (env := [a]) ih fun | 0, _, e => Option.some.inj e ▸ ha) q

theorem Sound.sentence (h : E.Sound R) (φ : Formula Ordinal) (other : Ordinal → PureSet)
    (U : PureSet) : Decides (E.sentence φ) (φ.Holds (levelOr other) U []) :=
  h.form (fun a _ => h.term other a) nofun

end Evaluator

/-! ## Formulas about the elements of u -/

/-- Whether one of the `count` numbers from `start` passes. -/
def anyInRange (f : Nat → Option Bool) (fuel : Nat) : (start count : Nat) → Option Bool :=
  Nat.rec (fun _ _ => none)
    (fun _ go start count =>
      Bool.rec
        (either (go start (Nat.div count 2))
          (go (Nat.add start (Nat.div count 2)) (Nat.sub count (Nat.div count 2))))
        (Bool.rec (f start) (some false) (Nat.beq count 0)) (Nat.ble count 1))
    fuel

theorem anyInRange_succ (f : Nat → Option Bool) (fuel start count : Nat) :
    anyInRange f (fuel + 1) start count =
      if count ≤ 1 then if count = 0 then some false else f start
      else either (anyInRange f fuel start (count / 2))
        (anyInRange f fuel (start + count / 2) (count - count / 2)) := by
  rcases count with _ | _ | _ <;> rfl

theorem decides_anyInRange {f : Nat → Option Bool} {P : Nat → Prop} (h : ∀ i, Decides (f i) (P i))
    (fuel start count : Nat) :
    Decides (anyInRange f fuel start count) (∃ i, start ≤ i ∧ i < start + count ∧ P i) := by
  induction fuel generalizing start count with
  | zero => exact decides_none
  | succ fuel ih =>
    rw [anyInRange_succ]
    repeat' split
    · exact decides_some ⟨nofun, fun ⟨_, _, _, _⟩ => by omega⟩
    · exact (h start).congr ⟨fun k => ⟨start, by omega, by omega, k⟩,
        fun ⟨i, _, _, k⟩ => (show i = start by omega) ▸ k⟩
    · refine ((ih _ _).either (ih _ _)).congr ⟨?_, fun ⟨i, _, _, k⟩ => ?_⟩
      · rintro (⟨i, _, _, k⟩ | ⟨i, _, _, k⟩) <;> exact ⟨i, by omega, by omega, k⟩
      · by_cases i < start + count / 2
        · exact .inl ⟨i, by omega, by omega, k⟩
        · exact .inr ⟨i, by omega, by omega, k⟩

/-- A test that is right at each copy of the sets `g i` finds a member among them. -/
theorem exists_mem_iff {ι : Type} {g : ι → PureSet} {I : ι → Prop} {y : PureSet}
    {P : PureSet → Prop} (members : ∀ z, z ∈ y ↔ ∃ i, I i ∧ z.Same (g i)) :
    (∃ i, I i ∧ ∃ x, x.Same (g i) ∧ P x) ↔ ∃ x, x ∈ y ∧ P x :=
  ⟨fun ⟨i, m, x, e, k⟩ => ⟨x, (members x).2 ⟨i, m, e⟩, k⟩,
    fun ⟨x, m, k⟩ => ((members x).1 m).imp fun _ ⟨m, e⟩ => ⟨m, x, e, k⟩⟩

theorem decides_copies {y : PureSet} {P : PureSet → Prop} (h : ∀ x, x.Same y → Decides r (P x)) :
    Decides r (∃ x, x.Same y ∧ P x) :=
  fun b e => ⟨fun k => ⟨y, .refl y, (h y (.refl y) b e).1 k⟩, fun ⟨x, s, k⟩ => (h x s b e).2 k⟩

/-- Computes with the elements of u, which may be infinite. It knows no stage. -/
def overBase (u : Base) : Evaluator Elem where
  mem := u.mem
  same v w := v == w
  any w f := match w with
    | .nat n => anyInRange (fun i => if i < n then f (.nat i) else none) (n + 1) 0 n
    | .omega => none
    | .extra k => (u.extras.getD k []).foldr (fun v r => either (f v) r) (some false)
  elem v := if u.has v then some v else none
  level _ := none
  sep _ _ := none

theorem overBase_sound [S : Settings] (h : S.base.valid = true) :
    (overBase S.base).Sound fun v x => S.base.has v = true ∧ x.Same (S.base.value v) where
  mem a b := (Base.value_mem h a.1 b.1).symm.trans (a.2.mem_left.trans b.2.mem_right).symm
  same a b := beq_iff_eq.trans <| (Base.value_same h a.1 b.1).symm.trans
    ⟨fun e => a.2.trans (e.trans b.2.symm), fun e => a.2.symm.trans (e.trans b.2)⟩
  any := by
    intro w y f P ⟨hw, same⟩ test
    refine .congr ?_ (exists_mem_iff fun z => same.mem_right.trans (Base.mem_value h))
    have member (v) (m : S.base.mem v w = true) :=
      decides_copies fun x e => test v x ⟨Base.has_of_mem h m hw, e⟩
    cases w with
    | nat n =>
      refine (decides_anyInRange (P := fun i => ∃ x, x.Same (S.base.value (.nat i)) ∧ P x)
        (f := fun i => if i < n then f (.nat i) else none) (fun i => ?_) (n + 1) 0 n).congr ?_
      · dsimp only
        split
        · exact member _ (decide_eq_true ‹_›)
        · exact decides_none
      · exact ⟨fun ⟨i, _, lt, k⟩ => ⟨_, Base.mem_nat.2 ⟨i, by omega, rfl⟩, k⟩,
          fun ⟨v, m, k⟩ => (Base.mem_nat.1 m).imp fun i ⟨lt, e⟩ => ⟨by omega, by omega, e ▸ k⟩⟩
    | omega => exact decides_none
    | extra k =>
      simp only [Base.mem_extra, overBase] at member ⊢
      generalize S.base.extras.getD k [] = l at member
      induction l with
      | nil => exact decides_some (by simp)
      | cons v l ih =>
        rw [List.forall_mem_cons] at member
        exact (member.1.either (ih member.2)).congr (by simp)
  elem e := by
    obtain ⟨k, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 e
    exact ⟨k, .refl _⟩
  level := nofun
  sep := nofun

end Bachmann.Truth
