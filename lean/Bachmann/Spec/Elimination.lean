module
public import Bachmann.Spec.Basic

/-!
# Cut elimination (7.13, 8.6)

The clauses for `E Q`, from the labels and the step of `Q`.
-/

@[expose] public noncomputable section
namespace Bachmann.Elimination

def labels (Q : Labels) : Labels :=
  { Q with height := Q.height.omegaPow, cutRank := max 2 (Q.cutRank - 1) }

def step [Settings] (Q : Step) : Step :=
  let otherwise : Step := ⟨Q.rule, fun a => .E (Q.premise a)⟩
  match Q.rule with
  | .cut φ =>
    if 2 ≤ φ.rank then
      ⟨.rep 0, fun _ =>
        if φ.kind = .conj then .R φ (.E (Q.premise 0)) (.E (Q.premise 1))
        else .R φ.neg (.E (Q.premise 1)) (.E (Q.premise 0))⟩
    else otherwise
  | _ => otherwise

end Bachmann.Elimination
