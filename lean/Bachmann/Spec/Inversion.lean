module
public import Bachmann.Spec.Basic

/-!
# Inversion (7.11, 8.6)

The clauses for `I φ a Q`, from the labels and the step of `Q`.
-/

@[expose] public noncomputable section
namespace Bachmann.Inversion

def labels (φ : Formula Ordinal) (a : Term Ordinal) (Q : Labels) : Labels :=
  { Q with sequent := φ.inst a :: without Q.sequent φ, h1 := Q.h1 ++ a.supp }

def step (φ : Formula Ordinal) (a : Term Ordinal) (Q : Step) : Step where
  rule := match Q.rule with
    | .conj ψ => if ψ = φ then .rep a else .conj ψ
    | .truth Δ => .truth (Δ.map fun ψ => if ψ = φ then φ.inst a else ψ)
    | r => r
  premise b := .I φ a (Q.premise b)

end Bachmann.Inversion
