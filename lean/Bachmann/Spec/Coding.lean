module
public import Bachmann.Spec.Term

/-!
# The settings, the coding of terms and their order (3.7, 3.9, 4.4)

The order on stages is an argument `cmp`. Everything else that the paper fixes once is in `Settings`.
-/

@[expose] public noncomputable section
namespace Bachmann

variable {T X : Type}

/-- The base set u (4.4): the numbers below `bound`, or ω + 1 where there is none, and further
hereditarily finite sets, each given by its members. -/
structure Base where
  bound : Option Nat
  extras : List (List Elem)

namespace Base

/-- `v` is an element of u. -/
def has (u : Base) : Elem → Bool
  | .nat n => u.bound.all (n < ·)
  | .omega => u.bound.isNone
  | .extra k => k < u.extras.length

/-- `v ∈ w`, for elements of u. -/
def mem (u : Base) : Elem → Elem → Bool
  | .nat m, .nat n => m < n
  | .nat _, .omega => true
  | v, .extra k => v ∈ u.extras.getD k []
  | _, _ => false

/-- u_i, from the list 0, 1, ω, the added sets, 2, 3, …, which a finite u repeats. -/
def enum (u : Base) (i : Nat) : Elem :=
  let e := u.extras.length
  match u.bound with
  | none =>
    if i < 2 then .nat i else if i = 2 then .omega
    else if i < 3 + e then .extra (i - 3) else .nat (i - e - 1)
  | some n =>
    let i := i % (n + e)
    if i < 2 then .nat i else if i < 2 + e then .extra (i - 2) else .nat (i - e)

/-- The least `i` with `v = u_i`. -/
def position (u : Base) (v : Elem) : Nat :=
  let first := if u.bound.isNone then 3 else 2
  match v with
  | .nat n => if n < 2 then n else n + u.extras.length + first - 2
  | .omega => 2
  | .extra k => first + k

/-- u is transitive and contains 0 and 1. Each added set is built from numbers and earlier ones, is
not a number, and is listed once. -/
def valid (u : Base) : Bool :=
  u.has (.nat 1) && (List.range u.extras.length).all fun k =>
    let members := u.extras.getD k []
    let same (l : List Elem) : Bool := members.all (· ∈ l) && l.all (· ∈ members)
    members.all (fun | .nat n => u.has (.nat n) | .omega => false | .extra j => j < k)
      && (List.range (members.length + 1)).all (fun n => !same ((List.range n).map .nat))
      && (u.extras.take k).all (!same ·)

end Base

/-- An instance of Δ₀-collection (4.2). In `matrix`, variable 0 is y, variable 1 is x, and the
following ones are z_k down to z_1, for k = `parameters`. -/
structure Collection where
  parameters : Nat
  matrix : Form Empty

/-- The choices that the paper fixes once. -/
class Settings where
  base : Base
  /-- The constant C (4.2). -/
  parameters : Nat
  /-- Ax(1), Ax(2), … start with these. -/
  collection : List Collection
  /-- π(0), π(1), … start with these (4.5). -/
  schedule : List (Nat × Nat × Nat)

/-- What the paper asks of the settings. -/
structure Settings.WF [S : Settings] : Prop where
  base : S.base.valid = true
  collection : ∀ c ∈ S.collection,
    c.parameters ≤ S.parameters ∧ c.matrix.bounded = true ∧ c.matrix.closedAt (c.parameters + 2) = true
  schedule : ∀ n (h : n < S.schedule.length),
    S.schedule[n].1 ≤ n ∧ S.schedule[n].2.1 ≤ n ∧ S.schedule[n].2.2 ≤ n

/-! ## Pairing -/

/-- The length of `a` as a binary word. -/
def wordLength (a : Nat) : Nat := (a + 1).log2

/-- The least code of a pair whose lengths add up to `N`. -/
def pairStart (N : Nat) : Nat := N * 2 ^ N + 1 - 2 ^ N

/-- A bijection whose length is about the sum of the lengths. -/
def pair (a b : Nat) : Nat :=
  let N := wordLength a + wordLength b
  pairStart N + wordLength a * 2 ^ N + (a + 1 - 2 ^ wordLength a) * 2 ^ wordLength b
    + (b + 1 - 2 ^ wordLength b)

/-- The greatest `N` up to the second argument with `pairStart N ≤ n`. -/
def pairLevel (n : Nat) : Nat → Nat
  | 0 => 0
  | N + 1 => if pairStart (N + 1) ≤ n then N + 1 else pairLevel n N

/-- The inverse of `pair`. -/
def unpair (n : Nat) : Nat × Nat :=
  let N := pairLevel n (n.log2 + 1)
  let i := (n - pairStart N) / 2 ^ N
  let r := (n - pairStart N) % 2 ^ N
  (2 ^ i + r / 2 ^ (N - i) - 1, 2 ^ (N - i) + r % 2 ^ (N - i) - 1)

/-! ## Gödel numbers of terms whose stages are numbers -/

def Arg.encode : Arg Nat → Nat
  | .var i => 2 * i
  | .term c => 2 * c + 1

def Relation.tag : Relation → Nat
  | mem => 0
  | notMem => 1
  | eq => 2
  | ne => 3

def Kind.tag : Kind → Nat
  | disj => 0
  | conj => 1

/-- The number of a bounded formula, whose parameters have been replaced by their numbers. -/
def Form.encode : Form Nat → Nat
  | .prime r a b => 8 * pair a.encode b.encode + r.tag
  | .junction k φ ψ => 8 * pair φ.encode ψ.encode + 4 + k.tag
  | .within k b φ => 8 * pair b.encode φ.encode + 6 + k.tag
  | .unbounded .. => 0

/-- The bounded formula with number `n`, for `n < fuel`. `arg scope c` reads the argument with number
`c` where `scope` variables are in scope. -/
def Form.decode (arg : Nat → Nat → Arg T) : (fuel scope n : Nat) → Form T
  | 0, scope, _ => .mem (arg scope 0) (arg scope 0)
  | fuel + 1, scope, n =>
    let l := (unpair (n / 8)).1
    let r := (unpair (n / 8)).2
    match n % 8 with
    | 0 => .mem (arg scope l) (arg scope r)
    | 1 => .notMem (arg scope l) (arg scope r)
    | 2 => .eq (arg scope l) (arg scope r)
    | 3 => .ne (arg scope l) (arg scope r)
    | 4 => .or (decode arg fuel scope l) (decode arg fuel scope r)
    | 5 => .and (decode arg fuel scope l) (decode arg fuel scope r)
    | 6 => .exIn (arg scope l) (decode arg fuel (scope + 1) r)
    | _ => .allIn (arg scope l) (decode arg fuel (scope + 1) r)

/-! ## Finite sets and sequences -/

/-- The lexicographic order. A proper prefix is smaller. -/
def lexCmp (cmp : T → T → Ordering) : List T → List T → Ordering
  | [], [] => .eq
  | [], _ :: _ => .lt
  | _ :: _, [] => .gt
  | a :: l, b :: m => (cmp a b).then (lexCmp cmp l m)

/-- The Kleene–Brouwer order (§4). A proper prefix is greater. -/
def kleeneBrouwer (cmp : T → T → Ordering) : List T → List T → Ordering
  | [], [] => .eq
  | [], _ :: _ => .gt
  | _ :: _, [] => .lt
  | a :: l, b :: m => (cmp a b).then (kleeneBrouwer cmp l m)

def insertStage (cmp : X → X → Ordering) (s : X) : List X → List X
  | [] => [s]
  | t :: l =>
    match cmp s t with
    | .lt => s :: t :: l
    | .eq => t :: l
    | .gt => t :: insertStage cmp s l

/-- The increasing enumeration of a finite set. -/
def increasing (cmp : X → X → Ordering) (x : List X) : List X := x.foldr (insertStage cmp) []

/-- The colexicographic order on finite sets (3.9). -/
def colexCmp (cmp : X → X → Ordering) (x y : List X) : Ordering :=
  lexCmp cmp (increasing cmp x).reverse (increasing cmp y).reverse

variable [Settings]

/-- The side conditions of 3.1: the elements of L_X. -/
def Term.wf (cmp : X → X → Ordering) : Term X → Bool :=
  Term.fold Settings.base.has (fun _ => true) fun s φ wf =>
    φ.bounded && φ.closedAt 1 && wf.params.all id && φ.supp.all (cmp · s == .lt)

/-- A closed L_X-formula. -/
def Form.wf (cmp : X → X → Ordering) (φ : Formula X) : Bool :=
  φ.closedAt 0 && φ.params.all (Term.wf cmp)

def Term.encode : Term Nat → Nat :=
  Term.fold (fun v => 3 * Settings.base.position v) (fun j => 3 * j + 1)
    (fun j _ φ => 3 * pair j φ.encode + 2)

/-- The expression with number `n`, for `n < fuel`. -/
def Term.decode : (fuel n : Nat) → Term Nat
  | 0, _ => 0
  | fuel + 1, n =>
    match n % 3 with
    | 0 => .elem (Settings.base.enum (n / 3))
    | 1 => .stage (n / 3)
    | _ => .sep (unpair (n / 3)).1 <| Form.decode
      (fun _ c => if c % 2 = 0 then .var (c / 2) else .term (decode fuel (c / 2)))
      ((unpair (n / 3)).2 + 1) 1 (unpair (n / 3)).2

/-- en (3.7). A number that gives no term with support in `x` gives 0. -/
def Term.en (cmp : X → X → Ordering) (x : List X) (n : Nat) : Term X :=
  match Term.decode (n + 1) n, increasing cmp x with
  | .elem v, _ => .elem v
  | _, [] => 0
  | a, s :: l =>
    if a.wf compare && a.supp.all (· ≤ l.length) then a.map ((s :: l).getD · s) else 0

/-- code (3.7). It is 0 unless the support of `a` lies in `x`. -/
def Term.code (cmp : X → X → Ordering) (x : List X) (a : Term X) : Nat :=
  let b := a.map fun s => (increasing cmp x).findIdx (cmp s · == .eq)
  if b.supp.all (· < (increasing cmp x).length) then b.encode else 0

/-- The order on L_X (3.9). -/
def Term.cmp (cmp : X → X → Ordering) (a b : Term X) : Ordering :=
  (colexCmp cmp a.supp b.supp).then (compare (a.code cmp a.supp) (b.code cmp b.supp))

/-- The order on S_X (§4). -/
def pathCmp (cmp : X → X → Ordering) : List (Term X) → List (Term X) → Ordering :=
  kleeneBrouwer (Term.cmp cmp)

end Bachmann
