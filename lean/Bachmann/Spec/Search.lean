module
public import Bachmann.Spec.Coding

/-!
# The verification calculus, the axioms and the search tree (3.12, 4.2, 4.5)

The functions of the calculus are meant for closed formulas, and `Form.inst` for indices in the index
set. Their values elsewhere are never used.
-/

@[expose] public noncomputable section
namespace Bachmann

variable {T X : Type}

/-- The index sets that occur in 3.12. -/
inductive Index (X : Type)
  | empty
  | zeroOne
  | members (v : Elem)
  | below (s : X)
  | everything

/-- The indices for the members of a term. -/
def Term.members : Term X → Index X
  | .elem v => .members v
  | .stage s | .sep s _ => .below s

/-- ι(φ) (3.12). -/
def Form.indices : Formula X → Index X
  | .prime .eq .. | .prime .ne .. | .junction .. => .zeroOne
  | .prime _ (.term (.elem _)) (.term (.elem _)) => .empty
  | .prime _ _ (.term c) | .within _ (.term c) _ => c.members
  | .prime _ _ (.var _) | .within _ (.var _) _ => .empty
  | .unbounded .. => .everything

def Term.isZero : Term X → Bool
  | .elem v => v == .nat 0
  | _ => false

def Term.isOne : Term X → Bool
  | .elem v => v == .nat 1
  | _ => false

/-- The instance at `a` of a quantifier of kind `k` over `c`, where `ψ` is its body at `a`. -/
def Form.guarded (k : Kind) (c : Arg (Term X)) (a : Term X) (ψ : Formula X) : Formula X :=
  match c, k with
  | .term (.sep _ θ), .disj => .and (θ.subst 0 a) ψ
  | .term (.sep _ θ), .conj => .or (θ.subst 0 a).neg ψ
  | _, _ => ψ

/-- φ_a (3.12). -/
def Form.inst (a : Term X) : Formula X → Formula X
  | .mem b c => .guarded .disj c a (.eq (.term a) b)
  | .notMem b c => .guarded .conj c a (.ne (.term a) b)
  | .ne b c => if a.isZero then .exIn b (.notMem (.var 0) c) else .exIn c (.notMem (.var 0) b)
  | .eq b c => if a.isZero then .allIn b (.mem (.var 0) c) else .allIn c (.mem (.var 0) b)
  | .junction _ φ ψ => if a.isZero then φ else ψ
  | .within k c φ => .guarded k c a (φ.subst 0 a)
  | .unbounded _ φ => φ.subst 0 a

/-- `y = x ∪ {x}`, for `y` as variable 0 and `x` as variable 1. -/
def successorMatrix : Form T :=
  .and (.allIn (.var 0) (.or (.mem (.var 0) (.var 2)) (.eq (.var 0) (.var 2))))
    (.and (.allIn (.var 1) (.mem (.var 0) (.var 1))) (.mem (.var 1) (.var 0)))

/-- `n` universal quantifiers before a formula. -/
def Form.allTimes : Nat → Form T → Form T
  | 0, φ => φ
  | n + 1, φ => .all (allTimes n φ)

/-- ∀z₁…z_k ∀v (∀x∈v ∃y θ → ∃w ∀x∈v ∃y∈w θ). -/
def Collection.formula (c : Collection) : Form T :=
  let θ : Form T := c.matrix.map Empty.elim
  .allTimes (c.parameters + 1) <|
    .or (Form.allIn (.var 0) (.ex (θ.shift 1 2))).neg
      (.ex (.allIn (.var 1) (.exIn (.var 1) (θ.shift 2 2))))

variable [S : Settings]

/-- The type of a closed formula (3.12). -/
def Form.kind : Formula X → Kind
  | .mem (.term (.elem v)) (.term (.elem w)) => if S.base.mem v w then .conj else .disj
  | .notMem (.term (.elem v)) (.term (.elem w)) => if S.base.mem v w then .disj else .conj
  | .mem .. | .ne .. => .disj
  | .notMem .. | .eq .. => .conj
  | .junction k .. | .within k .. | .unbounded k _ => k

def Index.has (cmp : X → X → Ordering) (a : Term X) : Index X → Bool
  | .empty => false
  | .zeroOne => a.isZero || a.isOne
  | .members w => match a with
    | .elem v => S.base.mem v w
    | _ => false
  | .below s => a.supp.all (cmp · s == .lt)
  | .everything => true

/-- `a ∈ ι(φ)`, for `a` in L_X. -/
def Form.index (cmp : X → X → Ordering) (φ : Formula X) (a : Term X) : Bool := φ.indices.has cmp a

/-- The `n`-th instance of collection: those of the settings, then all by their numbers. -/
def collectionAt (n : Nat) : Collection :=
  match S.collection[n]? with
  | some c => c
  | none =>
    let m := n - S.collection.length
    let k := m % (S.parameters + 1)
    let θ := m / (S.parameters + 1)
    ⟨k, .decode (fun scope a => .var (a % scope)) (θ + 1) (k + 2) θ⟩

/-- Ax_n (4.2). -/
def Ax : Nat → Form T
  | 0 => .all (.ex successorMatrix)
  | n + 1 => (collectionAt n).formula

/-- π(n) (§4). -/
def scheduleAt (n : Nat) : Nat × Nat × Nat :=
  match S.schedule[n]? with
  | some p => p
  | none =>
    let p := unpair (n - S.schedule.length)
    (p.1, unpair p.2)

namespace Search

/-- What the search does at a node (4.5). -/
inductive Move (X : Type)
  /-- At length 2n, add the negation of Ax_n. -/
  | assume (n : Nat)
  /-- Branch over the instances of a conjunctive formula. -/
  | split (φ : Formula X)
  /-- Add one instance of a disjunctive formula. -/
  | witness (φ : Formula X) (b : Term X)
  /-- The scheduled term is no index of the scheduled formula. -/
  | idle

/-- The move at the node `σ` with label `Γ`. -/
def move (cmp : X → X → Ordering) (σ : List (Term X)) (Γ : List (Formula X)) : Move X :=
  if σ.length % 2 = 0 then .assume (σ.length / 2) else
    let π := scheduleAt (σ.length / 2)
    match Γ[π.1]? with
    | none => .idle
    | some φ =>
      if φ.kind = .conj then .split φ else
        let b := Term.en cmp (pathSupp (σ.take π.2.1)) π.2.2
        if φ.index cmp b then .witness φ b else .idle

/-- The label of the child `a` of a node with label `Γ`, if there is that child. -/
def Move.child (cmp : X → X → Ordering) (Γ : List (Formula X)) (a : Term X) :
    Move X → Option (List (Formula X))
  | .assume n => if a.isZero then some (Γ ++ [(Ax n).neg]) else none
  | .split φ => if a.wf cmp && φ.index cmp a then some (Γ ++ [φ.inst a]) else none
  | .witness φ b => if a.isZero then some (Γ ++ [φ.inst b]) else none
  | .idle => if a.isZero then some Γ else none

/-- `label`, for a path written backwards. -/
def labelRev (cmp : X → X → Ordering) : List (Term X) → Option (List (Formula X))
  | [] => some []
  | a :: ρ => (labelRev cmp ρ).bind fun Γ => (move cmp ρ.reverse Γ).child cmp Γ a

/-- l_X(σ) (4.5), if `σ` is a node. -/
def label (cmp : X → X → Ordering) (σ : List (Term X)) : Option (List (Formula X)) :=
  labelRev cmp σ.reverse

/-- `σ ∈ S_X`. -/
def isNode (cmp : X → X → Ordering) (σ : List (Term X)) : Bool := (label cmp σ).isSome

/-- A finite part of a search tree: a label, and some of the children. -/
inductive Fragment (X : Type)
  | node (label : List (Formula X)) (children : List (Term X × Fragment X))

/-- Each path of the fragment, placed at `σ`, is a node of S_X with the given label. X is the set of
stages that pass `has`. -/
inductive Contains (has : X → Bool) (cmp : X → X → Ordering) : List (Term X) → Fragment X → Prop
  | node {σ Γ children} : (pathSupp σ).all has = true → label cmp σ = some Γ →
    (∀ c ∈ children, Contains has cmp (σ ++ [c.1]) c.2) → Contains has cmp σ (.node Γ children)

end Search

end Bachmann
