module
public import Bachmann.Check.Syntax

/-!
# Formulas packed into numbers

The kernel unpacks a formula many times faster than Lean elaborates its text. Only witnesses are packed,
so nothing has to be proved of this.

From the lowest bit up, a number has two bits for the constructor, two for the relation or the kind, and
sixteen for the first argument, or for the number of bits of the left one of two formulas. The other
parts follow. An even argument is a variable, and an odd one a position in a list of terms.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

variable {α : Type} (terms : List (Term Ordinal))

/-- The kernel remembers each tail, and so finds the next one in a single step. -/
def tailFrom (l : List α) (k : Nat) : List α := k.rec l fun _ l => l.rec [] fun _ l _ => l

theorem tailFrom_eq (l : List α) (k : Nat) : tailFrom l k = l.drop k := by
  induction k with
  | zero => rfl
  | succ k ih =>
    change (tailFrom l k).rec [] (fun _ l _ => l) = (_ : List α)
    rw [ih, ← List.tail_drop]
    cases l.drop k <;> rfl

def unpackArg (n : Nat) : Value (Arg (Term Ordinal)) :=
  (literal (Nat.div n 2)).rec fun i =>
    (Nat.beq (Nat.mod n 2) 0).rec ((tailFrom terms i).rec ⟨.var 0⟩ fun a _ _ => ⟨.term a⟩) (normalArg (.var i))

def kindOfTag (tag : Nat) : Kind := (Nat.beq tag 0).rec .conj .disj

def relationOfTag (tag : Nat) : Relation := [.mem, .notMem, .eq].getD tag .ne

def unpackParts (inner : Nat → Value (Formula Ordinal)) (constructor tag first rest : Nat) :
    Value (Formula Ordinal) :=
  (Nat.ble 2 constructor).rec
    ((Nat.beq constructor 0).rec
      (junction (kindOfTag tag) ((literal (Nat.mod rest (Nat.pow 2 first))).rec inner)
        ((literal (Nat.shiftRight rest first)).rec inner))
      ((unpackArg terms first).rec fun a => (unpackArg terms rest).rec (prime (relationOfTag tag) a)))
    ((Nat.beq constructor 2).rec (unbounded (kindOfTag tag) (inner rest))
      ((unpackArg terms first).rec fun b => within (kindOfTag tag) b (inner rest)))

def unpackFormula : Nat → Value (Formula Ordinal) :=
  depth.rec (fun _ => ⟨.eq (.var 0) (.var 0)⟩) fun _ inner n =>
    (literal (Nat.mod (Nat.div n 4) 4)).rec fun tag => (literal (Nat.mod (Nat.div n 16) 65536)).rec fun first =>
      (literal (Nat.shiftRight n 20)).rec (unpackParts terms inner (Nat.mod n 4) tag first)

/-- The formulas with these numbers, followed by `rest`. -/
def unpack (numbers : List Nat) (rest : List (Formula Ordinal)) : List (Formula Ordinal) :=
  numbers.rec rest fun n _ l => (unpackFormula terms n).rec (· :: l)

end Bachmann.Check
