module

/-!
# Linear orders, prae-dilators, dilators and collapses (1.1, 1.2)

Data and laws are kept apart. An `Order` or a `Transformer` is bare data, with which the kernel can
compute; `Order.Linear`, `PraeDilator` and `Dilator` are statements about it, and may be false.
A finite set is a list, read up to membership.
-/

@[expose] public noncomputable section

namespace Bachmann

/-- A set of terms of type `α` with a comparison. What `cmp` does outside the set is irrelevant. -/
structure Order (α : Type) where
  /-- Whether a term is an element. -/
  has : α → Bool
  /-- The comparison of two elements. -/
  cmp : α → α → Ordering

namespace Order

variable {α β : Type}

instance : Membership α (Order α) := ⟨fun X x => X.has x = true⟩

instance (X : Order α) (x : α) : Decidable (x ∈ X) := inferInstanceAs (Decidable (X.has x = true))

/-- `x < y` in `X`, for elements `x` and `y`. -/
abbrev Lt (X : Order α) (x y : α) : Prop := X.cmp x y = .lt

/-- `x ≤ y` in `X`, for elements `x` and `y`. -/
abbrev Le (X : Order α) (x y : α) : Prop := X.Lt x y ∨ x = y

/-- `X` is a linear order. -/
structure Linear (X : Order α) : Prop where
  eq_iff : ∀ {x y}, x ∈ X → y ∈ X → (X.cmp x y = .eq ↔ x = y)
  swap : ∀ {x y}, x ∈ X → y ∈ X → X.cmp y x = (X.cmp x y).swap
  trans : ∀ {x y z}, x ∈ X → y ∈ X → z ∈ X → X.Lt x y → X.Lt y z → X.Lt x z

/-- The relation `<` on the elements of `X` is well-founded. -/
def WellFounded (X : Order α) : Prop := _root_.WellFounded fun x y => x ∈ X ∧ y ∈ X ∧ X.Lt x y

/-- `f` is an order embedding of `X` into `Y`. What it does outside `X` is irrelevant. -/
structure Embedding (X : Order α) (Y : Order β) (f : α → β) : Prop where
  mem : ∀ {x}, x ∈ X → f x ∈ Y
  cmp : ∀ {x y}, x ∈ X → y ∈ X → Y.cmp (f x) (f y) = X.cmp x y

/-- The finite set `a` as a suborder of `X`. Its inclusion into `X` is the identity on terms. -/
def restrict [DecidableEq α] (X : Order α) (a : List α) : Order α where
  has x := X.has x && decide (x ∈ a)
  cmp := X.cmp

end Order

/-- The data of a prae-dilator (1.1): the orders `T_X`, the maps `T_f` and the supports. -/
structure Transformer where
  /-- The terms from which the elements of `T_X` are drawn, when those of `X` are drawn from `α`. -/
  Term : Type → Type
  [decEq : ∀ {α} [DecidableEq α], DecidableEq (Term α)]
  /-- The order `T_X`. -/
  obj : ∀ {α} [DecidableEq α], Order α → Order (Term α)
  /-- The map `T_f`. -/
  map : ∀ {α β}, (α → β) → Term α → Term β
  /-- The support of an element. -/
  supp : ∀ {α}, Term α → List α

instance Transformer.decEqTerm (T : Transformer) {α : Type} [DecidableEq α] :
    DecidableEq (T.Term α) := T.decEq

/-- `T` is a prae-dilator (1.1): an endofunctor of linear orders with natural supports. -/
structure PraeDilator (T : Transformer) : Prop where
  /-- `T` takes linear orders to linear orders. -/
  linear : ∀ {α} [DecidableEq α] {X : Order α}, X.Linear → (T.obj X).Linear
  /-- `T` takes embeddings to embeddings. -/
  embedding : ∀ {α β} [DecidableEq α] [DecidableEq β] {X : Order α} {Y : Order β} {f},
    X.Linear → Y.Linear → X.Embedding Y f → (T.obj X).Embedding (T.obj Y) (T.map f)
  /-- `T_f` depends only on the values of `f` on `X`. -/
  map_congr : ∀ {α β} [DecidableEq α] [DecidableEq β] {X : Order α} {Y : Order β} {f g σ},
    X.Linear → Y.Linear → X.Embedding Y f → (∀ x ∈ X, f x = g x) → σ ∈ T.obj X →
    T.map f σ = T.map g σ
  /-- `T` preserves identities. -/
  map_id : ∀ {α} [DecidableEq α] {X : Order α} {σ}, X.Linear → σ ∈ T.obj X → T.map id σ = σ
  /-- `T` preserves composition. -/
  map_comp : ∀ {α β γ} [DecidableEq α] [DecidableEq β] [DecidableEq γ]
    {X : Order α} {Y : Order β} {Z : Order γ} {f g σ},
    X.Linear → Y.Linear → Z.Linear → X.Embedding Y f → Y.Embedding Z g → σ ∈ T.obj X →
    T.map g (T.map f σ) = T.map (g ∘ f) σ
  /-- A support is a subset of `X`. -/
  supp_mem : ∀ {α} [DecidableEq α] {X : Order α} {σ}, X.Linear → σ ∈ T.obj X →
    ∀ x ∈ T.supp σ, x ∈ X
  /-- Supports are natural. -/
  supp_map : ∀ {α β} [DecidableEq α] [DecidableEq β] {X : Order α} {Y : Order β} {f σ},
    X.Linear → Y.Linear → X.Embedding Y f → σ ∈ T.obj X →
    ∀ y, y ∈ T.supp (T.map f σ) ↔ y ∈ (T.supp σ).map f
  /-- `σ` is in the range of `T_ι` for the inclusion `ι` of its support. As `ι` is the identity on
  terms, so is `T_ι`, and its range is `T` of the support. -/
  mem_restrict : ∀ {α} [DecidableEq α] {X : Order α} {σ}, X.Linear → σ ∈ T.obj X →
    σ ∈ T.obj (X.restrict (T.supp σ))

/-- `T` is a dilator (1.1): a prae-dilator that takes well-orders to well-orders. -/
structure Dilator (T : Transformer) : Prop extends PraeDilator T where
  wellFounded : ∀ {α} [DecidableEq α] {X : Order α}, X.Linear → X.WellFounded →
    (T.obj X).WellFounded

variable {α : Type} [DecidableEq α]

/-- The conditions of 1.2 for `ϑ`, with `σ` and `τ` ranging over the terms that satisfy `P`. -/
structure CollapseOn (T : Transformer) (X : Order α) (ϑ : T.Term α → α) (P : T.Term α → Prop) :
    Prop where
  /-- The values of `ϑ` are in `X`. -/
  mem : ∀ σ, P σ → ϑ σ ∈ X
  /-- Condition (i). -/
  mono : ∀ σ, P σ → ∀ τ, P τ → (T.obj X).Lt σ τ → (∀ x ∈ T.supp σ, X.Lt x (ϑ τ)) →
    X.Lt (ϑ σ) (ϑ τ)
  /-- Condition (ii). -/
  supp_lt : ∀ σ, P σ → ∀ x ∈ T.supp σ, X.Lt x (ϑ σ)

/-- `ϑ : T_X → X` is a Bachmann-Howard collapse (1.2). -/
abbrev Collapse (T : Transformer) (X : Order α) (ϑ : T.Term α → α) : Prop :=
  CollapseOn T X ϑ (· ∈ T.obj X)

/-- `X` is a Bachmann-Howard fixed point of `T` (1.2). -/
def FixedPoint (T : Transformer) (X : Order α) : Prop := X.Linear ∧ ∃ ϑ, Collapse T X ϑ

end Bachmann
