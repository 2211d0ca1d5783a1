module
public import Bachmann.Spec.Basic

/-!
# Reduction (7.12, 8.6)

The clauses for `R φ Q₀ Q₁`, from the labels of both codes and the step of `Q₀`.
-/

@[expose] public noncomputable section
namespace Bachmann.Reduction

def labels [Settings] (φ : Formula Ordinal) (Q₀ Q₁ : Labels) : Labels where
  sequent := without Q₀.sequent φ.neg ++ without Q₁.sequent φ
  height := Q₁.height + Q₀.height
  cutRank := max (max Q₀.cutRank Q₁.cutRank) φ.rank
  h0 := Q₀.h0.max Q₁.h0
  h1 := Q₀.h1 ++ Q₁.h1

def step (φ : Formula Ordinal) (Q₀ : Step) (Q₁ : Code) : Step :=
  let otherwise : Step := ⟨Q₀.rule, fun a => .R φ (Q₀.premise a) Q₁⟩
  match Q₀.rule with
  | .disj ψ b =>
    if ψ = φ.neg then
      ⟨.cut (φ.inst b), fun a => if a.isOne then .I φ b Q₁ else .R φ (Q₀.premise a) Q₁⟩
    else otherwise
  | _ => otherwise

end Bachmann.Reduction
