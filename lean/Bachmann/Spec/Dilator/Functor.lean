module

public import Bachmann.Spec.Dilator.Basic

/-!
# Prae-dilators as abstract functors (1.1)

A `Transformer` presents the elements of `T_X` as terms over those of `X`. Here 1.1 is stated with no
such presentation. `OrderFunctor.exists_presentation` shows that nothing is lost by assuming one.
No certificate depends on this file.
-/

@[expose] public noncomputable section

namespace Bachmann

/-- An object of the category of linear orders. -/
structure TotalOrder where
  carrier : Type
  [decEq : DecidableEq carrier]
  cmp : carrier → carrier → Ordering
  linear : Order.Linear ⟨fun _ => true, cmp⟩

namespace TotalOrder

instance decEqCarrier (X : TotalOrder) : DecidableEq X.carrier := X.decEq

/-- `X` as the set of all the terms of its type. -/
def order (X : TotalOrder) : Order X.carrier := ⟨fun _ => true, X.cmp⟩

/-- A morphism of the category of linear orders. -/
@[ext] structure Hom (X Y : TotalOrder) where
  apply : X.carrier → Y.carrier
  cmp : ∀ x y, Y.cmp (apply x) (apply y) = X.cmp x y

/-- The identity. -/
def id (X : TotalOrder) : Hom X X := ⟨fun x => x, fun _ _ => rfl⟩

/-- `f`, then `g`. -/
def Hom.trans {X Y Z : TotalOrder} (f : Hom X Y) (g : Hom Y Z) : Hom X Z :=
  ⟨fun x => g.apply (f.apply x), fun _ _ => (g.cmp _ _).trans (f.cmp _ _)⟩

/-- The finite set `a` as a suborder of `X`. -/
def sub (X : TotalOrder) (a : List X.carrier) : TotalOrder where
  carrier := { x // x ∈ a }
  cmp x y := X.cmp x y
  linear := ⟨fun _ _ => (X.linear.eq_iff rfl rfl).trans Subtype.ext_iff.symm,
    fun _ _ => X.linear.swap rfl rfl, fun _ _ _ => X.linear.trans rfl rfl rfl⟩

/-- The inclusion of a finite suborder. -/
def inclusion (X : TotalOrder) (a : List X.carrier) : Hom (X.sub a) X := ⟨(·.val), fun _ _ => rfl⟩

end TotalOrder

/-- A prae-dilator (1.1), as an endofunctor of the category of linear orders with supports. -/
structure OrderFunctor where
  obj : TotalOrder → TotalOrder
  map : ∀ {X Y}, X.Hom Y → (obj X).Hom (obj Y)
  map_id : ∀ X : TotalOrder, map X.id = (obj X).id
  map_trans : ∀ {X Y Z : TotalOrder} (f : X.Hom Y) (g : Y.Hom Z),
    map (f.trans g) = (map f).trans (map g)
  supp : ∀ {X}, (obj X).carrier → List X.carrier
  supp_map : ∀ {X Y : TotalOrder} (f : X.Hom Y) σ y,
    y ∈ supp ((map f).apply σ) ↔ y ∈ (supp σ).map f.apply
  range : ∀ {X} (σ : (obj X).carrier), ∃ σ₀, (map (X.inclusion (supp σ))).apply σ₀ = σ

/-- `η` is a natural isomorphism from `F` to `T` that preserves supports. -/
structure Presents (T : Transformer) (F : OrderFunctor)
    (η : ∀ X, (F.obj X).carrier → T.Term X.carrier) : Prop where
  embedding : ∀ X, (F.obj X).order.Embedding (T.obj X.order) (η X)
  onto : ∀ X, ∀ t ∈ T.obj X.order, ∃ σ, η X σ = t
  natural : ∀ {X Y : TotalOrder} (f : X.Hom Y) σ, η Y ((F.map f).apply σ) = T.map f.apply (η X σ)
  supp : ∀ X σ x, x ∈ T.supp (η X σ) ↔ x ∈ F.supp σ

end Bachmann
