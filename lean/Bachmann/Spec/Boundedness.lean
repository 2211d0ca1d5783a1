module
public import Bachmann.Spec.Basic

/-!
# Boundedness (9.2)

The clauses for `B φ γ Q`, from the labels and the step of `Q`.
-/

@[expose] public noncomputable section
namespace Bachmann.Boundedness

variable [Settings]

/-- The intended case. -/
def intended (φ : Formula Ordinal) (γ : Ordinal) (Q : Labels) : Bool := φ.isPi || Q.height ≤ γ

def labels (φ : Formula Ordinal) (γ : Ordinal) (Q : Labels) : Labels :=
  { Q with
    sequent := if intended φ γ Q then φ.relativize γ :: without Q.sequent φ else Q.sequent
    h1 := γ :: Q.h1 }

/-- The step in the intended case. In the other case it is that of `Q`. -/
def step (φ : Formula Ordinal) (γ : Ordinal) (Q : Step) : Step :=
  let otherwise : Step := ⟨Q.rule, fun a => .B φ γ (Q.premise a)⟩
  match Q.rule with
  | .conj ψ =>
    if ψ = φ then
      ⟨.conj (φ.relativize γ), fun a =>
        if φ.index Ordinal.cmp a then .B (φ.inst a) γ (.B φ γ (Q.premise a))
        else .B φ γ (Q.premise a)⟩
    else otherwise
  | .disj ψ b =>
    if ψ = φ then ⟨.disj (φ.relativize γ) b, fun a => .B (φ.inst b) γ (.B φ γ (Q.premise a))⟩
    else otherwise
  | _ => otherwise

end Bachmann.Boundedness
