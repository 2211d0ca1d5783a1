module
public import Bachmann.Spec.Dilator.Basic
public import Bachmann.Spec.Equality
public import Bachmann.Spec.Search

/-!
# L and S as transformers of orders (3.11, 4.9)

This is data only. The laws of 1.1 are proved in `Bachmann.Theory.Term`.
-/

@[expose] public noncomputable section
namespace Bachmann

variable [Settings] {α : Type}

/-- L_X (3.1, 3.9). -/
def Order.terms (X : Order α) : Order (Term α) where
  has a := a.wf X.cmp && a.supp.all X.has
  cmp := Term.cmp X.cmp

/-- S_X (4.5), under the Kleene–Brouwer order. -/
def Order.nodes (X : Order α) : Order (List (Term α)) where
  has σ := Search.isNode X.cmp σ && (pathSupp σ).all X.has
  cmp := pathCmp X.cmp

/-- The constructible hierarchy `X ↦ L_X` (3.11). -/
def Transformer.L : Transformer where
  Term := Bachmann.Term
  decEq := inferInstance
  obj := Order.terms
  map := Bachmann.Term.map
  supp := Bachmann.Term.supp

/-- The search tree `X ↦ S_X` (4.9). -/
def Transformer.S : Transformer where
  Term α := List (Bachmann.Term α)
  decEq := inferInstance
  obj := Order.nodes
  map f := List.map (Bachmann.Term.map f)
  supp := pathSupp

end Bachmann
