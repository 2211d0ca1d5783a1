module

public import Bachmann.Spec.Dilator.Basic

/-!
# Ways to build orders and dilators

Sums, products, powers, composition, the ε-variant of §5, and tables of cases. All of this is data:
that it obeys the laws of 1.1 is proved in `Bachmann.Theory.Dilator`.
-/

@[expose] public noncomputable section

namespace Bachmann

variable {α β : Type}

/-! ## Orders -/

namespace Order

/-- The natural numbers. -/
def omega : Order Nat := ⟨fun _ => true, compare⟩

/-- The numbers below `n`. -/
def finite (n : Nat) : Order Nat := ⟨fun i => decide (i < n), compare⟩

/-- `X + Y`: all of `X`, then all of `Y`. -/
def sum (X : Order α) (Y : Order β) : Order (α ⊕ β) where
  has
    | .inl x => X.has x
    | .inr y => Y.has y
  cmp
    | .inl x, .inl x' => X.cmp x x'
    | .inl _, .inr _ => .lt
    | .inr _, .inl _ => .gt
    | .inr y, .inr y' => Y.cmp y y'

/-- `X * Y`: pairs, of which the second component is the more significant. -/
def prod (X : Order α) (Y : Order β) : Order (α × β) where
  has p := X.has p.1 && Y.has p.2
  cmp p q := (Y.cmp p.2 q.2).then (X.cmp p.1 q.1)

/-- `X` upside down. -/
def reverse (X : Order α) : Order α := ⟨X.has, fun x y => X.cmp y x⟩

/-- The lexicographic comparison, in which a proper prefix is smaller. -/
def lex (X : Order α) : List α → List α → Ordering
  | [], [] => .eq
  | [], _ :: _ => .lt
  | _ :: _, [] => .gt
  | x :: a, y :: b => (X.cmp x y).then (X.lex a b)

/-- The lists over `X` in which each entry compares with each later one as `allowed` says. -/
def lists (X : Order α) (allowed : Ordering → Bool) : Order (List α) where
  has a := a.all X.has && decide (a.Pairwise fun x y => allowed (X.cmp x y))
  cmp := X.lex

/-- `2^X`: strictly descending lists. -/
abbrev twoPow (X : Order α) : Order (List α) := X.lists (· == .gt)

/-- `ω^X`: weakly descending lists. -/
abbrev omegaPow (X : Order α) : Order (List α) := X.lists (· != .lt)

/-- `X` has exactly `n` elements. -/
def HasSize (X : Order α) (n : Nat) : Prop :=
  ∃ a : List α, a.Nodup ∧ (∀ x, x ∈ a ↔ x ∈ X) ∧ a.length = n

/-- No list holds all the elements of `X`. -/
def Infinite (X : Order α) : Prop := ∀ a : List α, ∃ x ∈ X, x ∉ a

end Order

/-! ## Functions given by tables and clauses -/

/-- The function with the given finite table of values, and `default` elsewhere. -/
def tabulated [DecidableEq α] (default : β) : List (α × β) → α → β
  | [], _ => default
  | (x', y) :: rest, x => if x = x' then y else tabulated default rest x

/-- The clauses `k` give a value to each term that satisfies `P`, and these values meet the conditions
of 1.2. With `P` membership in `T_X`, this says that `k` defines a collapse. -/
def DefinesCollapseOn [DecidableEq α] (T : Transformer) (X : Order α) (k : T.Term α → Option α)
    (P : T.Term α → Prop) : Prop :=
  (∀ σ, P σ → (k σ).isSome) ∧ ∀ default, CollapseOn T X (fun σ => (k σ).getD default) P

/-- The clauses `k` define a Bachmann-Howard collapse `T_X → X`. -/
abbrev DefinesCollapse [DecidableEq α] (T : Transformer) (X : Order α) (k : T.Term α → Option α) :
    Prop :=
  DefinesCollapseOn T X k (· ∈ T.obj X)

/-- The sample lies in `T_X`, and the clauses `k` meet the conditions of 1.2 at each of its pairs.
This says nothing of other elements. -/
def CollapsesSample [DecidableEq α] (T : Transformer) (X : Order α) (k : T.Term α → Option α)
    (sample : List (T.Term α)) : Prop :=
  (∀ σ ∈ sample, σ ∈ T.obj X) ∧ DefinesCollapseOn T X k (· ∈ sample)

/-! ## Combinators -/

namespace Transformer

/-- `X ↦ C`. -/
def const [DecidableEq β] (C : Order β) : Transformer where
  Term _ := β
  decEq := inferInstance
  obj _ := C
  map _ c := c
  supp _ := []

/-- `X ↦ X`. -/
def identity : Transformer where
  Term α := α
  decEq := inferInstance
  obj X := X
  map f := f
  supp x := [x]

/-- `X ↦ T_X + U_X`. -/
def sum (T U : Transformer) : Transformer where
  Term α := T.Term α ⊕ U.Term α
  decEq := inferInstance
  obj X := (T.obj X).sum (U.obj X)
  map f := Sum.map (T.map f) (U.map f)
  supp := Sum.elim T.supp U.supp

/-- `X ↦ T_X * U_X`. -/
def prod (T U : Transformer) : Transformer where
  Term α := T.Term α × U.Term α
  decEq := inferInstance
  obj X := (T.obj X).prod (U.obj X)
  map f p := (T.map f p.1, U.map f p.2)
  supp p := T.supp p.1 ++ U.supp p.2

/-- `X ↦ T_(U_X)`. -/
def comp (T U : Transformer) : Transformer where
  Term α := T.Term (U.Term α)
  decEq := inferInstance
  obj X := T.obj (U.obj X)
  map f := T.map (U.map f)
  supp σ := (T.supp σ).flatMap U.supp

/-- `X ↦ X.lists allowed`. -/
def lists (allowed : Ordering → Bool) : Transformer where
  Term := List
  decEq := inferInstance
  obj X := X.lists allowed
  map := List.map
  supp a := a

/-- `X ↦ 2^X`. -/
abbrev twoPow : Transformer := lists (· == .gt)

/-- `X ↦ ω^X`. -/
abbrev omegaPow : Transformer := lists (· != .lt)

end Transformer

/-! ## The ε-variant (5.1 to 5.6)

As in the proof of 5.8, `ε(T)_X` is `ε_Y` for `Y = X + {Ω} + T_X`: Cantor normal forms over one
ε-number for each element of `Y`.
-/

/-- The terms of 5.1. The sum `ω^t₀ + ⋯ + ω^tₙ` is `cons t₀ (⋯ (cons tₙ zero))`. -/
inductive EpsTerm (α : Type) where
  | zero
  /-- The ε-number with index `y`. -/
  | atom (y : α)
  /-- `ω^exponent + rest`. -/
  | cons (exponent rest : EpsTerm α)
  deriving DecidableEq

namespace EpsTerm

/-- The sum `ω^t₀ + ⋯ + ω^tₙ` with the given exponents. -/
def sum (exponents : List (EpsTerm α)) : EpsTerm α := exponents.foldr cons zero

/-- The term `𝔢_x`. -/
abbrev eps (x : α) : EpsTerm (α ⊕ Nat ⊕ β) := atom (.inl x)

/-- The term `Ω`. -/
abbrev Omega : EpsTerm (α ⊕ Nat ⊕ β) := atom (.inr (.inl 0))

/-- The term `𝔈_σ`. -/
abbrev Eps (σ : β) : EpsTerm (α ⊕ Nat ⊕ β) := atom (.inr (.inr σ))

/-- An ε-number against a term: 5.2 (ii') to (iv'). -/
def cmpAtom (Y : Order α) (y : α) : EpsTerm α → Ordering
  | zero => .gt
  | atom z => Y.cmp y z
  | cons t₀ _ => (cmpAtom Y y t₀).then .lt

/-- The comparison of 5.2. -/
def cmp (Y : Order α) : EpsTerm α → EpsTerm α → Ordering
  | zero, zero => .eq
  | zero, _ => .lt
  | atom y, t => cmpAtom Y y t
  | cons _ _, zero => .gt
  | cons s₀ _, atom z => (cmp Y s₀ (atom z)).then .gt
  | cons s₀ s, cons t₀ t => (cmp Y s₀ t₀).then (cmp Y s t)

/-- Whether `ω^s + t` is a lone power of an ε-number, which 5.2 (ii) excludes. -/
def redundant : EpsTerm α → EpsTerm α → Bool
  | atom _, zero => true
  | _, _ => false

mutual

/-- The terms in normal form: 5.2 (i) and (ii). -/
def normal (Y : Order α) : EpsTerm α → Bool
  | zero => true
  | atom y => Y.has y
  | cons s t => normal Y s && descends Y s t && !redundant s t

/-- Whether a term is a sum, perhaps empty, whose exponents are normal and descend from `bound`. -/
def descends (Y : Order α) (bound : EpsTerm α) : EpsTerm α → Bool
  | zero => true
  | atom _ => false
  | cons s t => normal Y s && descends Y s t && cmp Y s bound != .gt

end

/-- The exponents of a normal form. An ε-number is its own exponent. -/
def exponents : EpsTerm α → List (EpsTerm α)
  | zero => []
  | atom y => [atom y]
  | cons s t => s :: exponents t

/-- The normal form with the given descending exponents. -/
def ofExponents : List (EpsTerm α) → EpsTerm α
  | [atom y] => atom y
  | l => sum l

/-- `ω^s`, as in 5.13. -/
def omegaPow (s : EpsTerm α) : EpsTerm α := ofExponents [s]

/-- `s + t` in the order `X`, as in 5.13. -/
def add (X : Order (EpsTerm α)) (s t : EpsTerm α) : EpsTerm α :=
  match t.exponents with
  | [] => s
  | e :: l => ofExponents (s.exponents.takeWhile (X.cmp e · != .gt) ++ e :: l)

/-- `s * t` in the order `X`, summand by summand of `t`. -/
def mul (X : Order (EpsTerm α)) (s t : EpsTerm α) : EpsTerm α :=
  match s.exponents with
  | [] => zero
  | d :: _ => t.exponents.foldr
    (fun e r => add X (if e.exponents.isEmpty then s else omegaPow (add X d e)) r) zero

/-- The map of 5.4. -/
def map (f : α → β) : EpsTerm α → EpsTerm β
  | zero => zero
  | atom y => atom (f y)
  | cons s t => cons (map f s) (map f t)

/-- The support of 5.6. -/
def atoms : EpsTerm α → List α
  | zero => []
  | atom y => [y]
  | cons s t => atoms s ++ atoms t

end EpsTerm

/-- `Y ↦ ε_Y`. -/
def Transformer.epsilonNumbers : Transformer where
  Term := EpsTerm
  decEq := inferInstance
  obj Y := ⟨EpsTerm.normal Y, EpsTerm.cmp Y⟩
  map := EpsTerm.map
  supp := EpsTerm.atoms

/-- The ε-variant `ε(T)`. -/
def Transformer.epsilon (T : Transformer) : Transformer :=
  epsilonNumbers.comp (identity.sum ((const (.finite 1)).sum T))

/-! ## Tables of cases -/

/-- An entry of a key: a number, or the argument at a position, in its own order or reversed. -/
inductive KeyEntry where
  | num (n : Nat)
  | var (i : Nat)
  | rev (i : Nat)
  deriving DecidableEq

/-- One constructor of a table. -/
structure Case where
  /-- The number of arguments. -/
  arity : Nat
  /-- The pairs of positions at which the first argument has to be below the second. -/
  less : List (Nat × Nat) := []
  /-- The key by which terms are compared. -/
  key : List KeyEntry

/-- A constructor, given by its position in the table, with its arguments. -/
structure CaseTerm (α : Type) where
  case : Nat
  args : List α
  deriving DecidableEq

/-- The values of key entries: numbers, then variables, then reversed variables. -/
def Order.entries (X : Order α) : Order (Nat ⊕ α ⊕ α) := Order.omega.sum (X.sum X.reverse)

/-- The value of an entry. A position that is out of range counts as the number 0. -/
def KeyEntry.value (args : List α) : KeyEntry → Nat ⊕ α ⊕ α
  | num n => .inl n
  | var i => args[i]?.elim (.inl 0) fun x => .inr (.inl x)
  | rev i => args[i]?.elim (.inl 0) fun x => .inr (.inr x)

/-- The constructor `c` may be applied to `args`. -/
abbrev Case.Accepts (c : Case) (X : Order α) (args : List α) : Prop :=
  args.length = c.arity ∧ (∀ x ∈ args, x ∈ X) ∧
    ∀ p ∈ c.less, ∀ x ∈ args[p.1]?, ∀ y ∈ args[p.2]?, X.Lt x y

/-- The key of a term. -/
def CaseTerm.key (table : List Case) (σ : CaseTerm α) : List (Nat ⊕ α ⊕ α) :=
  table[σ.case]?.elim [] fun c => c.key.map (·.value σ.args)

/-- The terms of a table, compared by their keys. Two terms may have the same key, and then this is
no prae-dilator. -/
def Transformer.cases (table : List Case) : Transformer where
  Term := CaseTerm
  decEq := inferInstance
  obj X := {
    has σ := table[σ.case]?.any fun c => decide (c.Accepts X σ.args)
    cmp σ τ := X.entries.lex (σ.key table) (τ.key table) }
  map f σ := ⟨σ.case, σ.args.map f⟩
  supp σ := σ.args

end Bachmann
