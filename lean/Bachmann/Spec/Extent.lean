module
public import Bachmann.Spec.Code

/-!
# How far a fragment goes

What `depth`, `width` and `along` say about a fragment, how its nodes are abbreviated, and how its parts
are put together. None of this is in the paper.
-/

@[expose] public noncomputable section
namespace Bachmann

variable {A F X : Type}

/-- A node with the premise 0. -/
def Fragment.unary (l : Labels) (r : Rule) (F : Fragment) : Fragment := node l r [(0, F)]

/-- A node with the premises 0 and 1. -/
def Fragment.binary (l : Labels) (r : Rule) (F G : Fragment) : Fragment := node l r [(0, F), (1, G)]

/-- The labels that collapsing gives (9.5). -/
def Labels.collapsed (Γ : List (Formula Ordinal)) (s : Ordinal) : Labels := ⟨Γ, .thetabar s, 1, s, []⟩

/-- The children `first`, followed by `(b, G) :: rest`. If `first` already has a child at `b`, then
`merge` puts `G` into that one. -/
def graft [DecidableEq A] (first : List (A × F)) (b : A) (merge : F → F) (G : F) (rest : List (A × F)) :
    List (A × F) :=
  if first.any (·.1 = b) then first.map (fun p => if p.1 = b then (b, merge p.2) else p) ++ rest
  else first ++ (b, G) :: rest

/-- The union of two fragments, where the second goes on from the last branch of the first. -/
def Fragment.join : Fragment → Fragment → Fragment
  | F, node _ _ [] => F
  | node l r first, node _ _ ((b, G) :: rest) => node l r (graft first b (join · G) G rest)
termination_by structural _ G => G

@[inherit_doc Fragment.join]
def Search.Fragment.join [DecidableEq X] : Search.Fragment X → Search.Fragment X → Search.Fragment X
  | F, node _ [] => F
  | node Γ first, node _ ((b, G) :: rest) => node Γ (graft first b (join · G) G rest)
termination_by structural _ G => G

/-- The fragment has the node at this path. -/
def Fragment.lists : (along : List (Term Ordinal)) → Fragment → Bool
  | [], _ => true
  | a :: σ, node _ _ premises => premises.any fun p => p.1 = a && lists σ p.2

/-- There are at least `n` indices, and none is repeated. -/
def atLeast [DecidableEq A] (n : Nat) (indices : List A) : Bool := n ≤ indices.length && indices.Nodup

variable [S : Settings]

/-- The number of indices of `φ` that lie in u, or `width` if that is smaller. -/
def Form.wanted (width : Nat) (φ : Formula X) : Nat :=
  match φ.indices with
  | .empty => 0
  | .zeroOne => min width 2
  | .members (.nat n) => min width n
  | .members .omega => width
  | .members (.extra k) => min width (S.base.extras.getD k []).length
  | .below _ | .everything => S.base.bound.elim width fun n => min width (n + S.base.extras.length)

/-- Every premise of a rule is wanted, except that those of a conjunction are cut down to `width`. -/
def Rule.wanted (width : Nat) : Rule → Nat
  | .truth _ => 0
  | .conj φ => φ.wanted width
  | .cut _ => 2
  | .disj .. | .refl _ | .rep _ => 1

/-- Each node on the levels below `depth` has as many premises as are wanted. -/
def Fragment.reaches (width : Nat) : (depth : Nat) → Fragment → Bool
  | 0, _ => true
  | d + 1, node _ r premises =>
    atLeast (r.wanted width) (premises.map (·.1)) && premises.all (reaches width d ·.2)

/-- How many children are wanted of a search node of this length and with the label `Γ`. -/
def Search.wanted (width length : Nat) (Γ : List (Formula X)) : Nat :=
  if length % 2 = 0 then 1 else
    match Γ[(scheduleAt (length / 2)).1]? with
    | some φ => if φ.kind = .conj then φ.wanted width else 1
    | none => 1

/-- Each node on the next `depth` levels, from `level` on, has as many children as are wanted. -/
def Search.Fragment.reaches [DecidableEq X] (width : Nat) :
    (depth level : Nat) → Search.Fragment X → Bool
  | 0, _, _ => true
  | d + 1, n, node Γ children =>
    atLeast (Search.wanted width n Γ) (children.map (·.1)) && children.all (reaches width d (n + 1) ·.2)

end Bachmann
