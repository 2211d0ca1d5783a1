module
public import Bachmann.Spec.Ordinal

/-!
# Normal forms (2.7)

The normal form of a term is its support in increasing order, with the term that has the positions
0, 1, … in place of those stages.
-/

@[expose] public noncomputable section
namespace Bachmann

variable {X Y T : Type}

/-- The normal form of a term with support `x`. `number` turns a position into a stage, and `map`
applies a function to the stages of the term. -/
def normalForm (cmp : X → X → Ordering) (number : Nat → Y) (x : List X) (map : (X → Y) → T) :
    List X × T :=
  (increasing cmp x, map fun s => number ((increasing cmp x).findIdx (cmp s · == .eq)))

abbrev SameNormalForm (a b : List X × T) : Prop := SameMembers a.1 b.1 ∧ a.2 = b.2

/-- A term with empty support, as a term over any other order. -/
def Term.constant : Term X → Term Y
  | .elem v => .elem v
  | _ => 0

mutual
/-- ε(S)_f (5.4), for `f` defined on the support. A value of ϑ̄ is `eps` of itself. -/
def Ordinal.map (f : Ordinal → Ordinal) : Ordinal → Ordinal
  | .sum l => .sum (Ordinal.mapSum f l)
  | .Omega => .Omega
  | .eps γ => (f γ).epsilon
  | .thetabar s => (f (.thetabar s)).epsilon
  | .Eps σ => .Eps (σ.map (Term.map f))
def Ordinal.mapSum (f : Ordinal → Ordinal) : List Ordinal → List Ordinal
  | [] => []
  | s :: l => Ordinal.map f s :: Ordinal.mapSum f l
end

end Bachmann
