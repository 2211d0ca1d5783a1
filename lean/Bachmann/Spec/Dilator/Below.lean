module
public import Bachmann.Spec.Ordinal
public import Bachmann.Spec.Dilator.Basic

/-!
# The ordinal terms as orders

The order of all terms, its initial segments, and α.
-/

@[expose] public noncomputable section
namespace Bachmann

variable [Settings]

namespace Ordinal

def wfAt : Nat → Ordinal → Bool
  | 0, _ => false
  | n + 1, sum l => l.all (wfAt n) && l.Pairwise (fun s t => t ≤ s) && ofExponents l = sum l
  | _ + 1, Omega => true
  | n + 1, eps γ => wfAt n γ && γ < Omega && epsilon γ = eps γ
  | n + 1, thetabar s => wfAt n s
  | n + 1, Eps σ => (pathSupp σ).all (fun γ => wfAt n γ && γ < Omega) && Search.isNode cmp σ

/-- Decides `Ordinal.WF`. -/
def wf (s : Ordinal) : Bool := wfAt s.size s

end Ordinal

namespace Order

/-- All ordinal terms: ε(S)_α. -/
def ordinals : Order Ordinal := ⟨Ordinal.wf, Ordinal.cmp⟩

/-- The terms below `γ`. -/
def below (γ : Ordinal) : Order Ordinal := ⟨fun s => s.wf && s < γ, Ordinal.cmp⟩

/-- α (5.9): the terms below Ω. -/
abbrev alpha : Order Ordinal := below .Omega

end Order

end Bachmann
