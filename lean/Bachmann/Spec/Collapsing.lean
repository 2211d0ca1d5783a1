module
public import Bachmann.Spec.Basic

/-!
# Collapsing (9.3, 9.5)

The clauses for `C t Q`, from the labels and the step of `Q` and the heights of its premises.
-/

@[expose] public noncomputable section
namespace Bachmann.Collapsing

variable [Settings]

/-- `t ∈ H_t(∅)`, and the code is `t`-controlled (9.3). -/
def controlled (t : Ordinal) (Q : Labels) : Bool :=
  inH t [] t && Q.sequent.all Form.isSigma && Q.h0 ≤ t && Q.h1.all (inH t [])

/-- The intended case: `t ∈ H_t(∅)`, and the code is `t`-collapsing (9.3). -/
def intended (t : Ordinal) (Q : Labels) : Bool := Q.cutRank ≤ 2 && controlled t Q

def labels (t : Ordinal) (Q : Labels) : Labels :=
  if intended t Q then
    { sequent := Q.sequent, height := .thetabar (t + Q.height.omegaPow), cutRank := 1,
      h0 := t + Q.height.omegaPow, h1 := [] }
  else Q

/-- The step in the intended case, for the code `code` with step `Q`. In the other case it is `Q`. -/
def step (height : Code → Ordinal) (t : Ordinal) (code : Code) (Q : Step) : Step :=
  match Q.rule with
  | .truth Δ => ⟨.truth Δ, fun _ => code⟩
  | .cut φ =>
    if φ.kind = .disj then
      let s := t + (height (Q.premise 1)).omegaPow
      ⟨.cut (φ.relativize s.thetabar), fun a =>
        if a.isOne then .B φ s.thetabar (.C t (Q.premise 1))
        else .C s (.B φ.neg s.thetabar (Q.premise a))⟩
    else
      let s := t + (height (Q.premise 0)).omegaPow
      ⟨.cut (φ.relativize s.thetabar), fun a =>
        if a.isZero then .B φ.neg s.thetabar (.C t (Q.premise 0))
        else .C s (.B φ s.thetabar (Q.premise a))⟩
  | .refl φ =>
    let γ := (t + (height (Q.premise 0)).omegaPow).thetabar
    ⟨.disj φ (.stage γ), fun a => .B φ.reflected γ (.C t (Q.premise a))⟩
  | r => ⟨r, fun a => .C t (Q.premise a)⟩

end Bachmann.Collapsing
