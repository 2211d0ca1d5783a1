module

/-!
# Strict evaluation in the kernel

The kernel evaluates lazily, and remembers the weak head normal form of each expression that it has had
to evaluate. A checker function returns a `Value` that is built from evaluated parts only, and its caller
takes it apart with `Value.rec`. Equal values are then equal expressions, so that the kernel's cache
memoises every function of the checker. All of them use raw recursors, which reduce several times faster
than compiled recursion, and each is proved equal to its twin in `Spec`.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

structure Value (α : Type) : Type where
  get : α

variable {α β : Type}

@[simp] theorem value_rec (k : α → β) (v : Value α) : @Value.rec α (fun _ => β) k v = k v.get := rfl

@[simp] theorem bool_rec (a b : α) (c : Bool) :
    @Bool.rec (fun _ => α) a b c = if c then b else a := by cases c <;> rfl

def both (a b : Bool) : Bool := a.rec false b

def either (a b : Bool) : Bool := a.rec b true

@[simp] theorem both_eq (a b : Bool) : both a b = (a && b) := by cases a <;> rfl

theorem both_true {a b : Bool} (h : both a b = true) : a = true ∧ b = true := by simpa using h

@[simp] theorem either_eq (a b : Bool) : either a b = (a || b) := by cases a <;> rfl

theorem either_true {a b : Bool} (h : either a b = true) : a = true ∨ b = true := by simpa using h

def isLT (o : Ordering) : Bool := o.rec true false false

def isLE (o : Ordering) : Bool := o.rec true true false

@[simp] theorem isLT_eq (o : Ordering) : isLT o = (o == .lt) := by cases o <;> rfl

@[simp] theorem isLE_eq (o : Ordering) : isLE o = decide (o ≠ .gt) := by cases o <;> rfl

/-- Looks at the tail first, whose verdict the kernel then remembers for every list that shares it. -/
def all (p : α → Bool) (l : List α) : Bool := l.rec true fun a _ rest => rest.rec false (p a)

@[simp] theorem all_eq (p : α → Bool) (l : List α) : all p l = l.all p := by
  induction l with
  | nil => rfl
  | cons a l ih =>
    change both (all p l) (p a) = _
    rw [both_eq, ih, List.all_cons, Bool.and_comm]

@[inherit_doc all]
def any (p : α → Bool) (l : List α) : Bool := l.rec false fun a _ rest => rest.rec (p a) true

@[simp] theorem any_eq (p : α → Bool) (l : List α) : any p l = l.any p := by
  induction l with
  | nil => rfl
  | cons a l ih =>
    change either (any p l) (p a) = _
    rw [either_eq, ih, List.any_cons, Bool.or_comm]

def cons (a : α) (v : Value (List α)) : Value (List α) := v.rec fun l => ⟨a :: l⟩

@[simp] theorem cons_eq (a : α) (v : Value (List α)) : cons a v = ⟨a :: v.get⟩ := rfl

def append (l m : List α) : Value (List α) := l.rec ⟨m⟩ fun a _ rest => rest.rec fun r => ⟨a :: r⟩

@[simp] theorem append_eq (l m : List α) : append l m = ⟨l ++ m⟩ := by
  induction l with
  | nil => rfl
  | cons a l ih => change cons a (append l m) = _; rw [ih]; rfl

def select (p : α → Bool) (l : List α) : Value (List α) :=
  l.rec ⟨[]⟩ fun a _ rest => (p a).rec rest (cons a rest)

@[simp] theorem select_eq (p : α → Bool) (l : List α) : select p l = ⟨l.filter p⟩ := by
  induction l with
  | nil => rfl
  | cons a l ih => cases h : p a <;> simp_all [select]

def reverseOnto (l : List α) : List α → Value (List α) :=
  l.rec Value.mk fun a _ rest m => rest (a :: m)

@[simp] theorem reverseOnto_eq (l m : List α) : reverseOnto l m = ⟨l.reverse ++ m⟩ := by
  induction l generalizing m with
  | nil => rfl
  | cons a l ih => change reverseOnto l (a :: m) = _; simp [ih]

def sameList (eq : α → α → Bool) (l : List α) : List α → Bool :=
  l.rec (fun m => m.rec true fun _ _ _ => false) fun a _ rest m =>
    m.rec false fun b m _ => (eq a b).rec false (rest m)

theorem sameList_eq [DecidableEq α] {eq : α → α → Bool} (h : ∀ a b, eq a b = decide (a = b))
    (l m : List α) : sameList eq l m = decide (l = m) := by
  induction l generalizing m with
  | nil => cases m <;> rfl
  | cons a l ih =>
    cases m with
    | nil => rfl
    | cons b m => change both (eq a b) (sameList eq l m) = _; simp [h, ih]

/-- The depth to which fast functions recurse before they hand over to their twins in `Spec`. -/
abbrev depth : Nat := 100000

/-- Evaluates a number to a literal. -/
def literal (n : Nat) : Value Nat := n.succ.rec ⟨0⟩ fun n _ => ⟨n⟩

@[simp] theorem literal_eq (n : Nat) : literal n = ⟨n⟩ := rfl

/-! ## Verdicts -/

def allTrue (l : List Bool) : Bool := l.rec true fun b _ => both b

@[simp] theorem allTrue_cons (b : Bool) (l : List Bool) : allTrue (b :: l) = (b && allTrue l) :=
  both_eq ..

/-- The number of verdicts before the first false one. -/
def firstFalse (l : List Bool) : Nat :=
  (l.rec id fun b _ rest n => b.rec n ((literal n.succ).rec rest) : Nat → Nat) 0

@[irreducible] def faultDigit (l : List Bool) (i : Nat) : Bool := Nat.beq (firstFalse l / 2 ^ i % 2) 1

/-- A goal that cannot be proved. Once a fragment is rejected, its certificate asks the kernel for the
binary digits of `firstFalse verdicts`, and fails with them in this goal, where `bh verify` reads them. -/
inductive Fault (verdicts : List Bool) (digits : List Nat) : Prop

theorem Fault.start {p : Prop} (v : List Bool) (h : Fault v []) : p := nomatch h

theorem Fault.zero {v ds} (h : Fault v (0 :: ds)) : Fault v ds := nomatch h

theorem Fault.one {v ds} (_ : faultDigit v ds.length = true) (h : Fault v (1 :: ds)) : Fault v ds :=
  nomatch h

/-- A test that establishes `p`. The tests of a conjunction run in one call of the kernel, and so share
its cache. -/
structure Test (p : Prop) where
  run : Bool
  sound : run = true → p

namespace Test
variable {p q : Prop}

def decide [Decidable p] : Test p := ⟨Decidable.decide p, of_decide_eq_true⟩

def and (a : Test p) (b : Test q) : Test (p ∧ q) :=
  ⟨both a.run b.run, by simpa using fun x y => ⟨a.sound x, b.sound y⟩⟩

/-- It is irreducible so that only the kernel ever runs it. -/
@[irreducible] def passes (t : Test p) : Bool := t.run

theorem holds (t : Test p) (h : t.passes = true) : p := t.sound (by rwa [passes] at h)

end Test

end Bachmann.Check
