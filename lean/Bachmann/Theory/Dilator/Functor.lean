module

public import Bachmann.Spec.Dilator.Functor
public import Bachmann.Theory.Dilator.Normal

/-!
# Every prae-dilator is presented by terms

The terms are the normal forms of 2.7. So what is proved of each `Transformer` that is a prae-dilator,
such as the existence of a minimal fixed point, holds of each functor that meets 1.1.
-/

@[expose] public noncomputable section

namespace Bachmann

open Order

variable {α β : Type}

/-- The elements of a linear order, as a type. -/
def Order.total [DecidableEq α] (X : Order α) (h : X.Linear) : TotalOrder where
  carrier := { x // x ∈ X }
  cmp x y := X.cmp x y
  linear := h.of_embedding (f := Subtype.val) ⟨fun {x} _ => x.2, fun _ _ => rfl⟩
    fun _ _ => Subtype.ext

namespace TotalOrder

/-- The order with `n` elements. -/
def fin (n : Nat) : TotalOrder where
  carrier := Fin n
  cmp i j := compare i.val j.val
  linear := omega_linear.of_embedding (f := Fin.val) ⟨fun _ => rfl, fun _ _ => rfl⟩ fun _ _ => Fin.ext

variable {X Y : TotalOrder}

theorem Hom.injective (f : X.Hom Y) {x y} (e : f.apply x = f.apply y) : x = y :=
  (X.linear.eq_iff rfl rfl).1 ((f.cmp x y).symm.trans ((Y.linear.eq_iff rfl rfl).2 e))

theorem Hom.increasing {n : Nat} (e : (fin n).Hom X) : X.order.Increasing (List.ofFn e.apply) :=
  ⟨fun _ _ => rfl, List.pairwise_iff_getElem.2 fun i j _ _ l => by
    rw [List.getElem_ofFn, List.getElem_ofFn]
    exact (e.cmp _ _).trans (omega_lt.2 l)⟩

end TotalOrder

open TotalOrder

namespace OrderFunctor

variable (F : OrderFunctor)

/-- The elements of `F` of a finite order that have full support. -/
structure Trace where
  arity : Nat
  shape : (F.obj (fin arity)).carrier
  full : ∀ i, i ∈ F.supp shape

/-- A shape with its arguments. -/
structure Applied (α : Type) where
  trace : F.Trace
  args : Fin trace.arity → α

/-- A normal form over `X`. -/
structure NormalForm (X : TotalOrder) where
  trace : F.Trace
  args : (fin trace.arity).Hom X

variable {F} {X Y : TotalOrder}

namespace NormalForm

/-- The element that a normal form denotes. -/
def value (p : F.NormalForm X) : (F.obj X).carrier := (F.map p.args).apply p.trace.shape

/-- The image of a normal form. -/
def map (f : X.Hom Y) (p : F.NormalForm X) : F.NormalForm Y := ⟨p.trace, p.args.trans f⟩

/-- A normal form as a term, with each argument `x` written as `g x`. -/
def write (g : X.carrier → α) (p : F.NormalForm X) : F.Applied α :=
  ⟨p.trace, fun i => g (p.args.apply i)⟩

theorem value_map (f : X.Hom Y) (p : F.NormalForm X) :
    (p.map f).value = (F.map f).apply p.value :=
  congrArg (·.apply p.trace.shape) (F.map_trans p.args f)

theorem supp_value (p : F.NormalForm X) (x) : x ∈ F.supp p.value ↔ x ∈ List.ofFn p.args.apply := by
  rw [value, F.supp_map, List.mem_map, List.mem_ofFn]
  exact exists_congr fun i => and_iff_right (p.trace.full i)

theorem value_injective {p q : F.NormalForm X} (e : p.value = q.value) : p = q := by
  have args := Increasing.ext X.linear p.args.increasing q.args.increasing fun x => by
    rw [← supp_value, e, supp_value]
  obtain ⟨⟨m, s, _⟩, f⟩ := p
  obtain ⟨⟨n, t, _⟩, g⟩ := q
  obtain rfl : m = n := by simpa using congrArg List.length args
  obtain rfl : f = g := Hom.ext (funext fun (i : Fin m) => by
    simpa using congrArg (·[i.val]?) args)
  cases (F.map f).injective e
  rfl

theorem value_surjective (σ : (F.obj X).carrier) : ∃ p : F.NormalForm X, p.value = σ := by
  have ⟨sorted, mem⟩ := Linear.sort_spec (X := X.order) (a := F.supp σ) X.linear fun _ _ => rfl
  generalize X.order.sort _ = a at sorted mem
  have ⟨σ₀, range⟩ := F.range σ
  let entry : (fin a.length).Hom X := ⟨fun (i : Fin _) => a[i.val], fun (i j : Fin _) => by
    dsimp only
    rw [← getD_of_lt i.2 a[i.val], ← getD_of_lt j.2 a[i.val]]
    exact (sorted.getD_embedding X.linear _).cmp (mem_finite.2 i.2) (mem_finite.2 j.2)⟩
  let index : (X.sub (F.supp σ)).Hom (fin a.length) :=
    ⟨fun x => ⟨a.idxOf x.1, List.idxOf_lt_length_of_mem ((mem _).2 x.2)⟩, fun x y =>
      (sorted.idxOf_embedding X.linear).cmp (mem_restrict.2 ⟨rfl, (mem _).2 x.2⟩)
        (mem_restrict.2 ⟨rfl, (mem _).2 y.2⟩)⟩
  have inclusion : index.trans entry = X.inclusion _ :=
    Hom.ext (funext fun x => (getD_of_lt _ x.1).symm.trans (getD_idxOf ((mem _).2 x.2) _))
  rw [← inclusion, F.map_trans] at range
  refine ⟨⟨⟨a.length, (F.map index).apply σ₀, fun i => ?_⟩, entry⟩, range⟩
  have hi : entry.apply i ∈ F.supp ((F.map entry).apply ((F.map index).apply σ₀)) :=
    (congrArg (_ ∈ F.supp ·) range).mpr ((mem _).1 (List.getElem_mem _))
  have ⟨j, hj, e⟩ := List.mem_map.1 ((F.supp_map _ _ _).1 hi)
  exact entry.injective e ▸ hj

end NormalForm

namespace Applied

variable {Z : Order α} {W : Order β} {s t : F.Applied α}

/-- The arguments are increasing elements of `Z`. -/
def Valid (Z : Order α) (t : F.Applied α) : Prop :=
  (∀ i, t.args i ∈ Z) ∧ ∀ i j, Z.cmp (t.args i) (t.args j) = compare i.val j.val

/-- A valid term as a normal form. -/
def read [DecidableEq α] (t : F.Applied α) (h : Z.Linear) (valid : t.Valid Z) :
    F.NormalForm (Z.total h) :=
  ⟨t.trace, fun i => ⟨t.args i, valid.1 i⟩, valid.2⟩

theorem valid_write {g} (hg : X.order.Embedding Z g) (p : F.NormalForm X) : (p.write g).Valid Z :=
  ⟨fun _ => hg.mem rfl, fun i j => (hg.cmp rfl rfl).trans (p.args.cmp i j)⟩

end Applied

open Classical in
/-- The transformer of the normal forms of `F`. -/
def terms (F : OrderFunctor) : Transformer where
  Term := F.Applied
  decEq := fun _ _ => propDecidable _
  obj Z := {
    has t := decide (t.Valid Z)
    cmp s t :=
      if h : Z.Linear ∧ s.Valid Z ∧ t.Valid Z then
        (F.obj _).cmp (s.read h.1 h.2.1).value (t.read h.1 h.2.2).value
      else .eq }
  map f t := ⟨t.trace, f ∘ t.args⟩
  supp t := List.ofFn t.args

variable [DecidableEq α] {Z : Order α}

open Classical in
theorem mem_terms {t : F.terms.Term α} : t ∈ F.terms.obj Z ↔ Applied.Valid Z t := decide_eq_true_iff

/-- Terms may be compared in any order through which their arguments factor. -/
theorem cmp_write (h : Z.Linear) {g} (hg : X.order.Embedding Z g) (p q : F.NormalForm X) :
    (F.terms.obj Z).cmp (p.write g) (q.write g) = (F.obj X).cmp p.value q.value := by
  let f : X.Hom (Z.total h) := ⟨fun x => ⟨g x, hg.mem rfl⟩, fun _ _ => hg.cmp rfl rfl⟩
  rw [← (F.map f).cmp, ← NormalForm.value_map, ← NormalForm.value_map]
  exact dif_pos ⟨h, Applied.valid_write hg p, Applied.valid_write hg q⟩

theorem val_embedding (h : Z.Linear) : (Z.total h).order.Embedding Z Subtype.val :=
  ⟨fun {x} _ => x.2, fun _ _ => rfl⟩

theorem exists_write (h : Z.Linear) {t} (ht : t ∈ F.terms.obj Z) :
    ∃ p : F.NormalForm (Z.total h), p.write Subtype.val = t :=
  ⟨Applied.read t h (mem_terms.1 ht), rfl⟩

theorem terms_linear (h : Z.Linear) : (F.terms.obj Z).Linear := by
  have cmp := cmp_write (F := F) h (val_embedding h)
  have linear := (F.obj (Z.total h)).linear
  refine ⟨fun hs ht => ?_, fun hs ht => ?_, fun hs ht hu => ?_⟩ <;>
    obtain ⟨p, rfl⟩ := exists_write h hs <;> obtain ⟨q, rfl⟩ := exists_write h ht
  · refine ⟨fun e => ?_, fun e => ?_⟩
    · rw [NormalForm.value_injective ((linear.eq_iff rfl rfl).1 ((cmp p q).symm.trans e))]
    · rw [e, cmp]
      exact linear.cmp_self rfl
  · rw [cmp, cmp]
    exact linear.swap rfl rfl
  · obtain ⟨r, rfl⟩ := exists_write h hu
    simp only [Lt, cmp]
    exact linear.trans rfl rfl rfl

theorem terms_praeDilator (F : OrderFunctor) : PraeDilator F.terms where
  linear := terms_linear
  embedding hX hY hf := by
    have through := (val_embedding hX).trans hf
    refine ⟨fun hs => ?_, fun hs ht => ?_⟩ <;> obtain ⟨p, rfl⟩ := exists_write hX hs
    · exact mem_terms.2 (Applied.valid_write through p)
    · obtain ⟨q, rfl⟩ := exists_write hX ht
      exact (cmp_write hY through p q).trans (cmp_write hX (val_embedding hX) p q).symm
  map_congr _ _ _ e h := congrArg (Applied.mk _) (funext fun i => e _ ((mem_terms.1 h).1 i))
  map_id _ _ := rfl
  map_comp _ _ _ _ _ _ := rfl
  supp_mem _ h _ hx := have ⟨i, e⟩ := List.mem_ofFn.1 hx; e ▸ (mem_terms.1 h).1 i
  supp_map _ _ _ _ _ := by
    simp only [terms, List.mem_map, List.mem_ofFn]
    exact ⟨fun ⟨i, e⟩ => ⟨_, ⟨i, rfl⟩, e⟩, fun ⟨_, ⟨i, rfl⟩, e⟩ => ⟨i, e⟩⟩
  mem_restrict _ h := mem_terms.2
    ⟨fun i => mem_restrict.2 ⟨(mem_terms.1 h).1 i, List.mem_ofFn.2 ⟨i, rfl⟩⟩, (mem_terms.1 h).2⟩

/-- The normal form of an element. -/
def normalForm (σ : (F.obj X).carrier) : F.NormalForm X := (NormalForm.value_surjective σ).choose

theorem value_normalForm (σ : (F.obj X).carrier) : (normalForm σ).value = σ :=
  (NormalForm.value_surjective σ).choose_spec

theorem normalForm_value (p : F.NormalForm X) : normalForm p.value = p :=
  NormalForm.value_injective (value_normalForm _)

theorem terms_presents (F : OrderFunctor) :
    Presents F.terms F fun _ σ => (normalForm σ).write _root_.id where
  embedding X := ⟨fun _ => mem_terms.2 (Applied.valid_write (.refl _) _), fun _ _ => by
    rw [cmp_write (Z := X.order) X.linear (.refl _), value_normalForm, value_normalForm]
    rfl⟩
  onto X t ht := ⟨NormalForm.value ⟨t.trace, t.args, (mem_terms.1 ht).2⟩, by
    rw [normalForm_value]
    rfl⟩
  natural f σ := by
    obtain ⟨p, rfl⟩ := NormalForm.value_surjective σ
    rw [← NormalForm.value_map, normalForm_value, normalForm_value]
    rfl
  supp X σ x := ((normalForm σ).supp_value x).symm.trans (by rw [value_normalForm])

theorem terms_dilator (wf : ∀ X : TotalOrder, X.order.WellFounded → (F.obj X).order.WellFounded) :
    Dilator F.terms := by
  refine ⟨F.terms_praeDilator, fun h w => .of_accessible fun t ht => ?_⟩
  obtain ⟨p, rfl⟩ := exists_write h ht
  refine (wf _ (w.of_embedding (val_embedding h))).induction
    (P := fun σ => ∀ p : F.NormalForm _, p.value = σ → Accessible (F.terms.obj _) (p.write Subtype.val))
    ?_ p.value rfl p rfl
  rintro _ - smaller p rfl
  refine .of_below fun _ s hs l => ?_
  obtain ⟨q, rfl⟩ := exists_write h hs
  exact smaller q.value rfl ((cmp_write h (val_embedding h) q p).symm.trans l) q rfl

/-- Each prae-dilator in the sense of 1.1 is naturally isomorphic to a `Transformer` that is a
prae-dilator, and a dilator if the functor preserves well-foundedness. -/
theorem exists_presentation (F : OrderFunctor) : ∃ T η, Presents T F η ∧ PraeDilator T ∧
    ((∀ X : TotalOrder, X.order.WellFounded → (F.obj X).order.WellFounded) → Dilator T) :=
  ⟨F.terms, _, F.terms_presents, F.terms_praeDilator, terms_dilator⟩

end OrderFunctor

end Bachmann
