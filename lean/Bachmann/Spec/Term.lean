module

/-!
# Terms and formulas (3.1, 3.5)

Formulas are in negation normal form, with de Bruijn indices for variables. A finite set of stages is
a list, of which only the members matter.
-/

@[expose] public noncomputable section
namespace Bachmann

/-- An element of the base set u. `extra k` is the `k`-th set that the settings add. -/
inductive Elem
  | nat (n : Nat)
  | omega
  | extra (k : Nat)
  deriving DecidableEq

/-- Disjunctive or conjunctive: ∨ against ∧, and ∃ against ∀. -/
inductive Kind
  | disj
  | conj
  deriving DecidableEq

def Kind.neg : Kind → Kind
  | disj => conj
  | conj => disj

inductive Relation
  | mem
  | notMem
  | eq
  | ne
  deriving DecidableEq

def Relation.neg : Relation → Relation
  | mem => notMem
  | notMem => mem
  | eq => ne
  | ne => eq

/-- A bound variable or a parameter. -/
inductive Arg (T : Type)
  | var (i : Nat)
  | term (a : T)
  deriving DecidableEq

/-- Formulas with parameters in `T`. The bound of a quantifier lies outside of its scope. -/
inductive Form (T : Type)
  | prime (r : Relation) (a b : Arg T)
  | junction (k : Kind) (φ ψ : Form T)
  | within (k : Kind) (b : Arg T) (φ : Form T)
  | unbounded (k : Kind) (φ : Form T)
  deriving DecidableEq

variable {T U X Y : Type}

namespace Arg

def params : Arg T → List T
  | var _ => []
  | term a => [a]

def map (f : T → U) : Arg T → Arg U
  | var i => var i
  | term a => term (f a)

def closedAt (n : Nat) : Arg T → Bool
  | var i => i < n
  | term _ => true

def subst (n : Nat) (a : T) : Arg T → Arg T
  | var i => if i = n then term a else var i
  | term b => term b

def shift (k n : Nat) : Arg T → Arg T
  | var i => if i < n then var i else var (i + k)
  | term b => term b

end Arg

namespace Form

@[match_pattern] abbrev mem (a b : Arg T) : Form T := prime .mem a b
@[match_pattern] abbrev notMem (a b : Arg T) : Form T := prime .notMem a b
@[match_pattern] abbrev eq (a b : Arg T) : Form T := prime .eq a b
@[match_pattern] abbrev ne (a b : Arg T) : Form T := prime .ne a b
@[match_pattern] abbrev or (φ ψ : Form T) : Form T := junction .disj φ ψ
@[match_pattern] abbrev and (φ ψ : Form T) : Form T := junction .conj φ ψ
@[match_pattern] abbrev exIn (b : Arg T) (φ : Form T) : Form T := within .disj b φ
@[match_pattern] abbrev allIn (b : Arg T) (φ : Form T) : Form T := within .conj b φ
@[match_pattern] abbrev ex (φ : Form T) : Form T := unbounded .disj φ
@[match_pattern] abbrev all (φ : Form T) : Form T := unbounded .conj φ

/-- Negation, by de Morgan's rules. -/
def neg : Form T → Form T
  | prime r a b => prime r.neg a b
  | junction k φ ψ => junction k.neg φ.neg ψ.neg
  | within k b φ => within k.neg b φ.neg
  | unbounded k φ => unbounded k.neg φ.neg

/-- The parameters that occur, from left to right. -/
def params : Form T → List T
  | prime _ a b => a.params ++ b.params
  | junction _ φ ψ => φ.params ++ ψ.params
  | within _ b φ => b.params ++ φ.params
  | unbounded _ φ => φ.params

def map (f : T → U) : Form T → Form U
  | prime r a b => prime r (a.map f) (b.map f)
  | junction k φ ψ => junction k (φ.map f) (ψ.map f)
  | within k b φ => within k (b.map f) (φ.map f)
  | unbounded k φ => unbounded k (φ.map f)

/-- Every free variable is below `n`. -/
def closedAt (n : Nat) : Form T → Bool
  | prime _ a b => a.closedAt n && b.closedAt n
  | junction _ φ ψ => φ.closedAt n && ψ.closedAt n
  | within _ b φ => b.closedAt n && φ.closedAt (n + 1)
  | unbounded _ φ => φ.closedAt (n + 1)

/-- Puts `a` for the variable `n`, which is meant to be the outermost free one. -/
def subst (n : Nat) (a : T) : Form T → Form T
  | prime r b c => prime r (b.subst n a) (c.subst n a)
  | junction k φ ψ => junction k (φ.subst n a) (ψ.subst n a)
  | within k b φ => within k (b.subst n a) (φ.subst (n + 1) a)
  | unbounded k φ => unbounded k (φ.subst (n + 1) a)

/-- Adds `k` to the free variables from `n` on. -/
def shift (k n : Nat) : Form T → Form T
  | prime r a b => prime r (a.shift k n) (b.shift k n)
  | junction j φ ψ => junction j (φ.shift k n) (ψ.shift k n)
  | within j b φ => within j (b.shift k n) (φ.shift k (n + 1))
  | unbounded j φ => unbounded j (φ.shift k (n + 1))

/-- No unbounded quantifier of kind `k` occurs. -/
def lacks (k : Kind) : Form T → Bool
  | prime .. => true
  | junction _ φ ψ => φ.lacks k && ψ.lacks k
  | within _ _ φ => φ.lacks k
  | unbounded j φ => j != k && φ.lacks k

/-- Σ-formulas (§9). -/
abbrev isSigma (φ : Form T) : Bool := φ.lacks .conj

/-- Π-formulas (§9). -/
abbrev isPi (φ : Form T) : Bool := φ.lacks .disj

/-- Δ₀-formulas. -/
def bounded : Form T → Bool
  | prime .. => true
  | junction _ φ ψ => φ.bounded && ψ.bounded
  | within _ _ φ => φ.bounded
  | unbounded .. => false

/-- rk (7.7). The formulas of rank 0 are the bounded ones. -/
def rank : Form T → Nat
  | prime .. => 0
  | junction _ φ ψ => if max φ.rank ψ.rank = 0 then 0 else max φ.rank ψ.rank + 1
  | within _ _ φ => if φ.rank = 0 then 0 else φ.rank + 2
  | unbounded _ φ => φ.rank + 1

end Form

/-- The expressions of 3.1 with stages in `X`: an element of u, `L[s]`, and `{x ∈ L[s] | φ}` with `x`
as variable 0. `Term.wf` has the side conditions. -/
inductive Term (X : Type)
  | elem (v : Elem)
  | stage (s : X)
  | sep (s : X) (φ : Form (Term X))

abbrev Formula (X : Type) := Form (Term X)

instance {n : Nat} : OfNat (Term X) n := ⟨.elem (.nat n)⟩

section Fold
variable (elem : Elem → U) (stage : X → U) (sep : X → Formula X → Form U → U)

mutual
/-- Recursion over terms. `sep` receives the formula, and the formula with the values of the
recursion in place of its parameters. -/
def Term.fold : Term X → U
  | .elem v => elem v
  | .stage s => stage s
  | .sep s φ => sep s φ (Term.foldForm φ)
def Term.foldForm : Form (Term X) → Form U
  | .prime r a b => .prime r (Term.foldArg a) (Term.foldArg b)
  | .junction k φ ψ => .junction k (Term.foldForm φ) (Term.foldForm ψ)
  | .within k b φ => .within k (Term.foldArg b) (Term.foldForm φ)
  | .unbounded k φ => .unbounded k (Term.foldForm φ)
def Term.foldArg : Arg (Term X) → Arg U
  | .var i => .var i
  | .term a => .term (Term.fold a)
end

end Fold

/-- The support (3.1): every stage that occurs. -/
def Term.supp : Term X → List X :=
  Term.fold (fun _ => []) (fun s => [s]) (fun s _ φ => s :: φ.params.flatten)

/-- L_f (3.5). -/
def Term.map (f : X → Y) : Term X → Term Y :=
  Term.fold .elem (fun s => .stage (f s)) (fun s _ φ => .sep (f s) φ)

/-- The support of a path (§4). -/
def pathSupp (σ : List (Term X)) : List X := σ.flatMap Term.supp

/-- The support of a formula (§8). -/
def Form.supp (φ : Formula X) : List X := pathSupp φ.params

/-- φ^γ (§9): every unbounded quantifier restricted to `L[γ]`. -/
def Form.relativize (γ : X) : Formula X → Formula X
  | .prime r a b => .prime r a b
  | .junction k φ ψ => .junction k (relativize γ φ) (relativize γ ψ)
  | .within k b φ => .within k b (relativize γ φ)
  | .unbounded k φ => .within k (.term (.stage γ)) (relativize γ φ)

/-- The expressions for ε(S)_α (5.1). `Ordinal.WF` singles out the terms. `sum [s₀, …, sₙ]` is
ω^s₀ + … + ω^sₙ, and `sum []` is 0. -/
inductive Ordinal
  | sum (exponents : List Ordinal)
  | Omega
  | eps (γ : Ordinal)
  | thetabar (s : Ordinal)
  | Eps (σ : List (Term Ordinal))

namespace Ordinal

mutual
/-- Bounds the depth of each recursion over ordinal terms. The stages of a path count twice, since
comparing two paths compares the stages of each among themselves. -/
def size : Ordinal → Nat
  | sum l => sizeSum l + 1
  | Omega => 1
  | eps γ => size γ + 1
  | thetabar s => size s + 1
  | Eps σ => 2 * sizePath σ + 1
def sizeSum : List Ordinal → Nat
  | [] => 0
  | s :: l => size s + sizeSum l
def sizePath : List (Term Ordinal) → Nat
  | [] => 0
  | a :: σ => sizeTerm a + sizePath σ
def sizeTerm : Term Ordinal → Nat
  | .elem _ => 0
  | .stage γ => size γ
  | .sep γ φ => size γ + sizeForm φ
def sizeForm : Form (Term Ordinal) → Nat
  | .prime _ a b => sizeArg a + sizeArg b
  | .junction _ φ ψ => sizeForm φ + sizeForm ψ
  | .within _ b φ => sizeArg b + sizeForm φ
  | .unbounded _ φ => sizeForm φ
def sizeArg : Arg (Term Ordinal) → Nat
  | .var _ => 0
  | .term a => sizeTerm a
end

end Ordinal

/-- A path followed by `n` zeros, as certificates abbreviate it. -/
def withZeros (σ : List (Term X)) (n : Nat) : List (Term X) := σ ++ List.replicate n 0

/-- Two lists have the same members. -/
def SameMembers (x y : List T) : Prop := (∀ a ∈ x, a ∈ y) ∧ ∀ a ∈ y, a ∈ x

end Bachmann
