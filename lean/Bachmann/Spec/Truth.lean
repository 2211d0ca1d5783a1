module
public import Bachmann.Spec.Ordinal

/-!
# Truth in the finite stages of L (3.2)

The interpretation of 3.2 is defined at each finite stage. Over a finite u these stages are
hereditarily finite sets. Nothing is assumed of the other stages, since α is not well-founded: a
formula counts as true only if it holds whichever sets they stand for.
-/

@[expose] public noncomputable section
namespace Bachmann

variable {X : Type}

/-- A pure set, given by a family of members, which may repeat. -/
inductive PureSet : Type 1
  | mk (ι : Type) (member : ι → PureSet)

namespace PureSet

/-- Equality of sets: they have equal members. -/
def Same : PureSet → PureSet → Prop
  | mk _ x, mk _ y => (∀ i, ∃ j, Same (x i) (y j)) ∧ ∀ j, ∃ i, Same (x i) (y j)

instance : Membership PureSet PureSet := ⟨fun | mk _ y, x => ∃ j, Same x (y j)⟩

instance : EmptyCollection PureSet := ⟨mk Empty nofun⟩

/-- `{x ∈ y | p x}`. -/
def sep (p : PureSet → Prop) : PureSet → PureSet
  | mk _ y => mk {j // p (y j)} fun j => y j

/-- The von Neumann number `n`. -/
def number (n : Nat) : PureSet := mk (Fin n) fun i => number i

end PureSet

/-- The numbers and ω come first, then the added sets in turn. -/
def Elem.generation : Elem → Nat
  | extra k => k + 1
  | _ => 0

/-- An element of u as a set. In a valid u, each member of an added set is of an earlier generation. -/
def Base.value (u : Base) : Elem → PureSet
  | .nat n => .number n
  | .omega => .mk Nat .number
  | .extra k => .mk {v // u.mem v (.extra k) = true ∧ v.generation < k + 1} fun ⟨v, _, _⟩ => u.value v
termination_by v => v.generation

def Relation.Holds : Relation → PureSet → PureSet → Prop
  | mem, x, y => x ∈ y
  | notMem, x, y => ¬ x ∈ y
  | eq, x, y => x.Same y
  | ne, x, y => ¬ x.Same y

/-- ∨ or ∧. -/
def Kind.Join : Kind → Prop → Prop → Prop
  | disj, p, q => p ∨ q
  | conj, p, q => p ∧ q

/-- ∃ or ∀ over the members of a set. -/
def Kind.Over : Kind → PureSet → (PureSet → Prop) → Prop
  | disj, y, p => ∃ x, x ∈ y ∧ p x
  | conj, y, p => ∀ x, x ∈ y → p x

variable [S : Settings]

section
variable (L : X → PureSet) (U : PureSet)

mutual
/-- ⟦a⟧ (3.2), where `L s` is the set that `L[s]` stands for. -/
def Term.value : Term X → PureSet
  | .elem v => S.base.value v
  | .stage s => L s
  | .sep s φ => (L s).sep fun x => Form.Holds φ [x]
/-- `φ` holds, with the listed values for its variables. Unbounded quantifiers range over `U`. -/
def Form.Holds : Form (Term X) → List PureSet → Prop
  | .prime r a b => fun xs => r.Holds (Arg.value a xs) (Arg.value b xs)
  | .junction k φ ψ => fun xs => k.Join (Form.Holds φ xs) (Form.Holds ψ xs)
  | .within k b φ => fun xs => k.Over (Arg.value b xs) fun x => Form.Holds φ (x :: xs)
  | .unbounded k φ => fun xs => k.Over U fun x => Form.Holds φ (x :: xs)
def Arg.value : Arg (Term X) → List PureSet → PureSet
  | .var i => fun xs => xs.getD i ∅
  | .term a => fun _ => Term.value a
end

end

/-- 𝕃_n (3.2): the values of the terms with stages below `n`. Terms have no unbounded quantifier. -/
def PureSet.level (n : Nat) : PureSet :=
  .mk {a : Term (Fin n) // a.wf compare = true} fun a => a.1.value (fun s : Fin n => level s) ∅

/-- 𝕃_n at the number `n`, and `other` at the infinite stages. -/
def PureSet.levelOr (other : Ordinal → PureSet) (γ : Ordinal) : PureSet :=
  if γ = .ofNat γ.exponents.length then level γ.exponents.length else other γ

/-- The claim `true(φ)`: φ holds, whatever the infinite stages and the range of unbounded
quantifiers are. -/
def Form.IsTrue (φ : Formula Ordinal) : Prop := ∀ other U, φ.Holds (PureSet.levelOr other) U []

/-- The claim `not true(φ)`: φ fails, whatever they are. -/
def Form.IsFalse (φ : Formula Ordinal) : Prop := ∀ other U, ¬ φ.Holds (PureSet.levelOr other) U []

end Bachmann
