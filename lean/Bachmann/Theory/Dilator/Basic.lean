module

public import Bachmann.Spec.Dilator.Constructions

/-!
# Linear orders, and the first dilators

Facts about linear orders, embeddings and well-foundedness; then constants, the identity, sums,
products and composition give prae-dilators and preserve being a dilator.
-/

@[expose] public noncomputable section

namespace Bachmann

variable {α β γ : Type}

namespace Order

variable {X X' : Order α} {Y Y' : Order β} {Z : Order γ} {x y z : α}

/-! ## Linear orders -/

theorem mem_iff : x ∈ X ↔ X.has x = true := Iff.rfl

@[simp] theorem mem_omega {i : Nat} : i ∈ omega := rfl

@[simp] theorem mem_finite {i n : Nat} : i ∈ finite n ↔ i < n := decide_eq_true_iff

@[simp] theorem mem_restrict [DecidableEq α] {a : List α} : x ∈ X.restrict a ↔ x ∈ X ∧ x ∈ a := by
  simp [mem_iff, restrict]

@[simp] theorem mem_prod {p : α × β} : p ∈ X.prod Y ↔ p.1 ∈ X ∧ p.2 ∈ Y := Bool.and_eq_true_iff

theorem Linear.cmp_self (h : X.Linear) (hx : x ∈ X) : X.cmp x x = .eq := (h.eq_iff hx hx).2 rfl

theorem Linear.irrefl (h : X.Linear) (hx : x ∈ X) : ¬ X.Lt x x := by
  simp [Lt, h.cmp_self hx]

theorem Linear.gt_iff (h : X.Linear) (hx : x ∈ X) (hy : y ∈ X) : X.cmp x y = .gt ↔ X.Lt y x := by
  rw [Lt, h.swap hx hy, Ordering.swap_eq_lt]

theorem Linear.asymm (h : X.Linear) (hx : x ∈ X) (hy : y ∈ X) (l : X.Lt x y) : ¬ X.Lt y x :=
  fun l' => h.irrefl hx (h.trans hx hy hx l l')

theorem Linear.trichotomy (h : X.Linear) (hx : x ∈ X) (hy : y ∈ X) :
    X.Lt x y ∨ x = y ∨ X.Lt y x := by
  rw [← h.gt_iff hx hy, ← h.eq_iff hx hy, Lt]
  cases X.cmp x y <;> simp

theorem Linear.le_of_not_lt (h : X.Linear) (hx : x ∈ X) (hy : y ∈ X) (n : ¬ X.Lt y x) : X.Le x y :=
  (h.trichotomy hx hy).imp_right (·.resolve_right n)

theorem Linear.lt_of_le_of_lt (h : X.Linear) (hx : x ∈ X) (hy : y ∈ X) (hz : z ∈ X)
    (l : X.Le x y) (l' : X.Lt y z) : X.Lt x z :=
  l.elim (h.trans hx hy hz · l') (· ▸ l')

theorem Linear.lt_of_lt_of_le (h : X.Linear) (hx : x ∈ X) (hy : y ∈ X) (hz : z ∈ X)
    (l : X.Lt x y) (l' : X.Le y z) : X.Lt x z :=
  l'.elim (h.trans hx hy hz l) (· ▸ l)

/-- The first step of a lexicographic comparison. -/
theorem Linear.then_eq_lt (h : X.Linear) (hx : x ∈ X) (hy : y ∈ X) {o : Ordering} :
    (X.cmp x y).then o = .lt ↔ X.Lt x y ∨ x = y ∧ o = .lt := by
  rw [Ordering.then_eq_lt, h.eq_iff hx hy]

/-- Transitivity of a lexicographic comparison, from that of its later steps. -/
theorem Linear.then_trans (h : X.Linear) (hx : x ∈ X) (hy : y ∈ X) (hz : z ∈ X) {p q r : Ordering}
    (rest : p = .lt → q = .lt → r = .lt) :
    (X.cmp x y).then p = .lt → (X.cmp y z).then q = .lt → (X.cmp x z).then r = .lt := by
  rw [h.then_eq_lt hx hy, h.then_eq_lt hy hz, h.then_eq_lt hx hz]
  rintro (l | ⟨rfl, l⟩) (l' | ⟨rfl, l'⟩)
  · exact .inl (h.trans hx hy hz l l')
  · exact .inl l
  · exact .inl l'
  · exact .inr ⟨rfl, rest l l'⟩

theorem Embedding.refl (X : Order α) : X.Embedding X id := ⟨id, fun _ _ => rfl⟩

theorem Embedding.trans {f g} (hf : X.Embedding Y f) (hg : Y.Embedding Z g) :
    X.Embedding Z (g ∘ f) :=
  ⟨fun h => hg.mem (hf.mem h), fun hx hy => (hg.cmp (hf.mem hx) (hf.mem hy)).trans (hf.cmp hx hy)⟩

theorem Embedding.congr {f g} (hf : X.Embedding Y f) (e : ∀ x ∈ X, f x = g x) : X.Embedding Y g :=
  ⟨fun h => e _ h ▸ hf.mem h, fun hx hy => e _ hx ▸ e _ hy ▸ hf.cmp hx hy⟩

theorem Embedding.injective {f} (hf : X.Embedding Y f) (hX : X.Linear) (hY : Y.Linear) (hx : x ∈ X)
    (hy : y ∈ X) (e : f x = f y) : x = y := by
  rwa [← hX.eq_iff hx hy, ← hf.cmp hx hy, hY.eq_iff (hf.mem hx) (hf.mem hy)]

/-- A strictly increasing map between linear orders is an embedding. -/
theorem Embedding.of_lt {f} (hX : X.Linear) (hY : Y.Linear) (mem : ∀ {x}, x ∈ X → f x ∈ Y)
    (lt : ∀ {x y}, x ∈ X → y ∈ X → X.Lt x y → Y.Lt (f x) (f y)) : X.Embedding Y f := by
  refine ⟨mem, fun hx hy => ?_⟩
  rcases hX.trichotomy hx hy with l | rfl | l
  · exact (lt hx hy l).trans l.symm
  · rw [hX.cmp_self hx, hY.cmp_self (mem hx)]
  · rw [(hX.gt_iff hx hy).2 l, (hY.gt_iff (mem hx) (mem hy)).2 (lt hy hx l)]

theorem Linear.of_embedding {f} (hY : Y.Linear) (hf : X.Embedding Y f)
    (inj : ∀ {x y}, x ∈ X → y ∈ X → f x = f y → x = y) : X.Linear where
  eq_iff hx hy := by
    rw [← hf.cmp hx hy, hY.eq_iff (hf.mem hx) (hf.mem hy)]
    exact ⟨inj hx hy, congrArg f⟩
  swap hx hy := by rw [← hf.cmp hx hy, ← hf.cmp hy hx, hY.swap (hf.mem hx) (hf.mem hy)]
  trans hx hy hz := by
    simp only [Lt, ← hf.cmp hx hy, ← hf.cmp hy hz, ← hf.cmp hx hz]
    exact hY.trans (hf.mem hx) (hf.mem hy) (hf.mem hz)

theorem Linear.suborder (h : X'.Linear) (sub : X.Embedding X' id) : X.Linear :=
  h.of_embedding sub fun _ _ e => e

theorem restrict_embedding [DecidableEq α] (X : Order α) (a : List α) :
    (X.restrict a).Embedding X id :=
  ⟨fun h => (mem_restrict.1 h).1, fun _ _ => rfl⟩

theorem restrict_mono [DecidableEq α] (X : Order α) {a b : List α} (h : ∀ x ∈ a, x ∈ b) :
    (X.restrict a).Embedding (X.restrict b) id :=
  ⟨fun hx => mem_restrict.2 ((mem_restrict.1 hx).imp_right (h _)), fun _ _ => rfl⟩

theorem Linear.restrict [DecidableEq α] (h : X.Linear) (a : List α) : (X.restrict a).Linear :=
  h.suborder (X.restrict_embedding a)

@[simp] theorem omega_lt {i j : Nat} : omega.Lt i j ↔ i < j := Nat.compare_eq_lt

theorem omega_linear : omega.Linear where
  eq_iff _ _ := Nat.compare_eq_eq
  swap _ _ := (Nat.compare_swap _ _).symm
  trans _ _ _ l l' := omega_lt.2 (Nat.lt_trans (omega_lt.1 l) (omega_lt.1 l'))

theorem finite_embedding (n : Nat) : (finite n).Embedding omega id := ⟨fun _ => rfl, fun _ _ => rfl⟩

theorem finite_linear (n : Nat) : (finite n).Linear := omega_linear.suborder (finite_embedding n)

theorem Linear.reverse (h : X.Linear) : X.reverse.Linear where
  eq_iff hx hy := (h.eq_iff hy hx).trans eq_comm
  swap hx hy := h.swap hy hx
  trans hx hy hz l l' := h.trans hz hy hx l' l

theorem Linear.sum (hX : X.Linear) (hY : Y.Linear) : (X.sum Y).Linear where
  eq_iff := @fun
    | .inl _, .inl _, hx, hy => (hX.eq_iff hx hy).trans ⟨congrArg _, Sum.inl.inj⟩
    | .inr _, .inr _, hx, hy => (hY.eq_iff hx hy).trans ⟨congrArg _, Sum.inr.inj⟩
    | .inl _, .inr _, _, _ | .inr _, .inl _, _, _ => ⟨nofun, nofun⟩
  swap := @fun
    | .inl _, .inl _, hx, hy => hX.swap hx hy
    | .inr _, .inr _, hx, hy => hY.swap hx hy
    | .inl _, .inr _, _, _ | .inr _, .inl _, _, _ => rfl
  trans := by
    rintro (x | x) (y | y) (z | z) hx hy hz l l'
    case inl.inl.inl => exact hX.trans hx hy hz l l'
    case inr.inr.inr => exact hY.trans hx hy hz l l'
    all_goals first | rfl | (cases l; done) | cases l'

theorem Linear.prod (hX : X.Linear) (hY : Y.Linear) : (X.prod Y).Linear where
  eq_iff hp hq := by
    rw [mem_prod] at hp hq
    simp only [Order.prod, Ordering.then_eq_eq, hX.eq_iff hp.1 hq.1, hY.eq_iff hp.2 hq.2,
      Prod.ext_iff, and_comm]
  swap hp hq := by
    rw [mem_prod] at hp hq
    simp only [Order.prod, Ordering.swap_then, hX.swap hp.1 hq.1, hY.swap hp.2 hq.2]
  trans hp hq hr := by
    rw [mem_prod] at hp hq hr
    exact hY.then_trans hp.2 hq.2 hr.2 (hX.trans hp.1 hq.1 hr.1)

theorem Embedding.reverse {f} (hf : X.Embedding Y f) : X.reverse.Embedding Y.reverse f :=
  ⟨hf.mem, fun hx hy => hf.cmp hy hx⟩

theorem Embedding.sum {δ : Type} {W : Order δ} {f g} (hf : X.Embedding Y f) (hg : Z.Embedding W g) :
    (X.sum Z).Embedding (Y.sum W) (Sum.map f g) where
  mem := @fun
    | .inl _, h => hf.mem h
    | .inr _, h => hg.mem h
  cmp := @fun
    | .inl _, .inl _, hx, hy => hf.cmp hx hy
    | .inr _, .inr _, hx, hy => hg.cmp hx hy
    | .inl _, .inr _, _, _ | .inr _, .inl _, _, _ => rfl

theorem Embedding.prod {δ : Type} {W : Order δ} {f g} (hf : X.Embedding Y f)
    (hg : Z.Embedding W g) : (X.prod Z).Embedding (Y.prod W) fun p => (f p.1, g p.2) where
  mem h := mem_prod.2 ((mem_prod.1 h).imp hf.mem hg.mem)
  cmp hp hq := by
    rw [mem_prod] at hp hq
    simp only [Order.prod, hf.cmp hp.1 hq.1, hg.cmp hp.2 hq.2]

/-! ## Well-foundedness -/

/-- There is no infinite descent in `X` from `x`. -/
abbrev Accessible (X : Order α) : α → Prop := Acc fun x y => x ∈ X ∧ y ∈ X ∧ X.Lt x y

theorem Accessible.of_below (h : x ∈ X → ∀ y ∈ X, X.Lt y x → X.Accessible y) : X.Accessible x :=
  ⟨x, fun y l => h l.2.1 y l.1 l.2.2⟩

theorem WellFounded.of_accessible (h : ∀ x ∈ X, X.Accessible x) : X.WellFounded :=
  ⟨fun _ => Accessible.of_below fun _ y hy _ => h y hy⟩

theorem WellFounded.induction (w : X.WellFounded) {P : α → Prop}
    (step : ∀ x ∈ X, (∀ y ∈ X, X.Lt y x → P y) → P x) (x : α) : x ∈ X → P x :=
  _root_.WellFounded.induction (C := fun x => x ∈ X → P x) w x
    fun x ih hx => step x hx fun y hy l => ih y ⟨hy, hx, l⟩ hy

theorem WellFounded.of_map (w : Y.WellFounded) (f : α → β) (mem : ∀ {x}, x ∈ X → f x ∈ Y)
    (lt : ∀ {x y}, x ∈ X → y ∈ X → X.Lt x y → Y.Lt (f x) (f y)) : X.WellFounded :=
  Subrelation.wf (fun l => ⟨mem l.1, mem l.2.1, lt l.1 l.2.1 l.2.2⟩) (InvImage.wf f w)

theorem WellFounded.of_embedding {f} (w : Y.WellFounded) (hf : X.Embedding Y f) : X.WellFounded :=
  w.of_map f hf.mem fun hx hy l => (hf.cmp hx hy).trans l

theorem not_wellFounded_of_descending (s : Nat → α) (mem : ∀ n, s n ∈ X)
    (lt : ∀ n, X.Lt (s (n + 1)) (s n)) : ¬ X.WellFounded := fun w =>
  w.induction (P := fun x => ∀ n, s n ≠ x)
    (fun _ _ ih n e => ih (s (n + 1)) (mem _) (e ▸ lt n) _ rfl) (s 0) (mem 0) 0 rfl

theorem omega_wellFounded : omega.WellFounded :=
  Subrelation.wf (fun l => omega_lt.1 l.2.2) Nat.lt_wfRel.wf

theorem finite_wellFounded (n : Nat) : (finite n).WellFounded :=
  omega_wellFounded.of_embedding (finite_embedding n)

theorem WellFounded.sum (wX : X.WellFounded) (wY : Y.WellFounded) : (X.sum Y).WellFounded := by
  have left : ∀ x ∈ X, (X.sum Y).Accessible (.inl x) :=
    wX.induction fun _ _ ih => .of_below fun _ => fun | .inl y, hy, l => ih y hy l
  have right : ∀ y ∈ Y, (X.sum Y).Accessible (.inr y) :=
    wY.induction fun _ _ ih => .of_below fun _ => fun
      | .inl x, hx, _ => left x hx
      | .inr y, hy, l => ih y hy l
  exact .of_accessible fun | .inl x => left x | .inr y => right y

theorem WellFounded.prod (wX : X.WellFounded) (hY : Y.Linear) (wY : Y.WellFounded) :
    (X.prod Y).WellFounded := by
  have all : ∀ y ∈ Y, ∀ x ∈ X, (X.prod Y).Accessible (x, y) := by
    refine wY.induction fun y hy outer => wX.induction fun x _ inner => .of_below ?_
    rintro - ⟨x', y'⟩ h l
    rw [mem_prod] at h
    rcases (hY.then_eq_lt h.2 hy).1 l with l | ⟨rfl, l⟩
    · exact outer y' h.2 l x' h.1
    · exact inner x' h.1 l
  exact .of_accessible fun p h => all p.2 (mem_prod.1 h).2 p.1 (mem_prod.1 h).1

end Order

/-! ## Prae-dilators -/

open Order

namespace PraeDilator

variable {T U : Transformer}

section

variable [DecidableEq α] [DecidableEq β] {X X' : Order α} {Y : Order β} {σ : T.Term α}

/-- A prae-dilator preserves suborders. -/
theorem suborder (hT : PraeDilator T) (hX' : X'.Linear) (sub : X.Embedding X' id) :
    (T.obj X).Embedding (T.obj X') id :=
  have hX := hX'.suborder sub
  (hT.embedding hX hX' sub).congr fun _ => hT.map_id hX

/-- An element of `T_X` lies in `T` of each suborder of `X` that contains its support. -/
theorem mem_of_supp (hT : PraeDilator T) (hX : X.Linear) (sub : X'.Embedding X id)
    (hσ : σ ∈ T.obj X) (h : ∀ x ∈ T.supp σ, x ∈ X') : σ ∈ T.obj X' :=
  have mem {x} (hx : x ∈ X.restrict (T.supp σ)) : x ∈ X' := h x (Order.mem_restrict.1 hx).2
  (hT.suborder (hX.suborder sub) ⟨mem, fun hx hy => (sub.cmp (mem hx) (mem hy)).symm⟩).mem
    (hT.mem_restrict hX hσ)

theorem mem_restrict_of_subset (hT : PraeDilator T) (hX : X.Linear) (hσ : σ ∈ T.obj X) {a : List α}
    (h : ∀ x ∈ T.supp σ, x ∈ a) : σ ∈ T.obj (X.restrict a) :=
  (hT.suborder (hX.restrict a) (X.restrict_mono h)).mem (hT.mem_restrict hX hσ)

end

theorem const [DecidableEq β] {C : Order β} (hC : C.Linear) : PraeDilator (.const C) where
  linear _ := hC
  embedding _ _ _ := .refl C
  map_congr _ _ _ _ _ := rfl
  map_id _ _ := rfl
  map_comp _ _ _ _ _ _ := rfl
  supp_mem _ _ := nofun
  supp_map _ _ _ _ _ := Iff.rfl
  mem_restrict _ h := h

theorem identity : PraeDilator .identity where
  linear h := h
  embedding _ _ h := h
  map_congr _ _ _ e h := e _ h
  map_id _ _ := rfl
  map_comp _ _ _ _ _ _ := rfl
  supp_mem _ h _ hx := List.mem_singleton.1 hx ▸ h
  supp_map _ _ _ _ _ := Iff.rfl
  mem_restrict _ h := Order.mem_restrict.2 ⟨h, .head _⟩

theorem sum (hT : PraeDilator T) (hU : PraeDilator U) : PraeDilator (T.sum U) where
  linear h := (hT.linear h).sum (hU.linear h)
  embedding hX hY hf := (hT.embedding hX hY hf).sum (hU.embedding hX hY hf)
  map_congr := by
    rintro _ _ _ _ X Y f g (σ | σ) hX hY hf e h
    · exact congrArg Sum.inl (hT.map_congr hX hY hf e h)
    · exact congrArg Sum.inr (hU.map_congr hX hY hf e h)
  map_id := by
    rintro _ _ X (σ | σ) hX h
    · exact congrArg Sum.inl (hT.map_id hX h)
    · exact congrArg Sum.inr (hU.map_id hX h)
  map_comp := by
    rintro _ _ _ _ _ _ X Y Z f g (σ | σ) hX hY hZ hf hg h
    · exact congrArg Sum.inl (hT.map_comp hX hY hZ hf hg h)
    · exact congrArg Sum.inr (hU.map_comp hX hY hZ hf hg h)
  supp_mem := by
    rintro _ _ X (σ | σ)
    · exact hT.supp_mem
    · exact hU.supp_mem
  supp_map := by
    rintro _ _ _ _ X Y f (σ | σ)
    · exact hT.supp_map
    · exact hU.supp_map
  mem_restrict := by
    rintro _ _ X (σ | σ)
    · exact hT.mem_restrict
    · exact hU.mem_restrict

theorem prod (hT : PraeDilator T) (hU : PraeDilator U) : PraeDilator (T.prod U) where
  linear h := (hT.linear h).prod (hU.linear h)
  embedding hX hY hf := (hT.embedding hX hY hf).prod (hU.embedding hX hY hf)
  map_congr hX hY hf e h :=
    Prod.ext (hT.map_congr hX hY hf e (mem_prod.1 h).1) (hU.map_congr hX hY hf e (mem_prod.1 h).2)
  map_id hX h := Prod.ext (hT.map_id hX (mem_prod.1 h).1) (hU.map_id hX (mem_prod.1 h).2)
  map_comp hX hY hZ hf hg h := Prod.ext (hT.map_comp hX hY hZ hf hg (mem_prod.1 h).1)
    (hU.map_comp hX hY hZ hf hg (mem_prod.1 h).2)
  supp_mem hX h :=
    List.forall_mem_append.2 ((mem_prod.1 h).imp (hT.supp_mem hX) (hU.supp_mem hX))
  supp_map hX hY hf h y := by
    simp only [Transformer.prod, List.map_append, List.mem_append,
      hT.supp_map hX hY hf (mem_prod.1 h).1, hU.supp_map hX hY hf (mem_prod.1 h).2]
  mem_restrict hX h := mem_prod.2
    ⟨hT.mem_restrict_of_subset hX (mem_prod.1 h).1 fun _ => List.mem_append_left _,
     hU.mem_restrict_of_subset hX (mem_prod.1 h).2 fun _ => List.mem_append_right _⟩

theorem comp (hT : PraeDilator T) (hU : PraeDilator U) : PraeDilator (T.comp U) where
  linear h := hT.linear (hU.linear h)
  embedding hX hY hf := hT.embedding (hU.linear hX) (hU.linear hY) (hU.embedding hX hY hf)
  map_congr hX hY hf e := hT.map_congr (hU.linear hX) (hU.linear hY) (hU.embedding hX hY hf)
    fun _ => hU.map_congr hX hY hf e
  map_id hX h :=
    have hUX := hU.linear hX
    (hT.map_congr hUX hUX (hU.embedding hX hX (.refl _)) (fun _ => hU.map_id hX) h).trans
      (hT.map_id hUX h)
  map_comp hX hY hZ hf hg h :=
    have ef := hU.embedding hX hY hf
    have eg := hU.embedding hY hZ hg
    (hT.map_comp (hU.linear hX) (hU.linear hY) (hU.linear hZ) ef eg h).trans
      (hT.map_congr (hU.linear hX) (hU.linear hZ) (ef.trans eg)
        (fun _ => hU.map_comp hX hY hZ hf hg) h)
  supp_mem hX h := List.forall_mem_flatMap.2 fun u hu =>
    hU.supp_mem hX (hT.supp_mem (hU.linear hX) h u hu)
  supp_map := by
    intro _ _ _ _ X Y f σ hX hY hf h y
    have outer := hT.supp_map (hU.linear hX) (hU.linear hY) (hU.embedding hX hY hf) h
    have inner u hu := hU.supp_map hX hY hf (hT.supp_mem (hU.linear hX) h u hu) y
    simp only [Transformer.comp, List.map_flatMap, List.mem_flatMap, outer]
    constructor
    · rintro ⟨_, hv, hy⟩
      obtain ⟨u, hu, rfl⟩ := List.mem_map.1 hv
      exact ⟨u, hu, (inner u hu).1 hy⟩
    · exact fun ⟨u, hu, hy⟩ => ⟨_, List.mem_map_of_mem hu, (inner u hu).2 hy⟩
  mem_restrict hX h :=
    hT.mem_of_supp (hU.linear hX) (hU.suborder hX (restrict_embedding _ _)) h fun u hu =>
      hU.mem_restrict_of_subset hX (hT.supp_mem (hU.linear hX) h u hu)
        fun _ => List.mem_flatMap_of_mem hu

end PraeDilator

/-! ## Dilators -/

namespace Dilator

variable {T U : Transformer}

theorem const [DecidableEq β] {C : Order β} (hC : C.Linear) (wC : C.WellFounded) :
    Dilator (.const C) :=
  ⟨.const hC, fun _ _ => wC⟩

theorem identity : Dilator .identity := ⟨.identity, fun _ w => w⟩

theorem sum (hT : Dilator T) (hU : Dilator U) : Dilator (T.sum U) :=
  ⟨.sum hT.1 hU.1, fun h w => (hT.wellFounded h w).sum (hU.wellFounded h w)⟩

theorem prod (hT : Dilator T) (hU : Dilator U) : Dilator (T.prod U) :=
  ⟨.prod hT.1 hU.1, fun h w => (hT.wellFounded h w).prod (hU.linear h) (hU.wellFounded h w)⟩

theorem comp (hT : Dilator T) (hU : Dilator U) : Dilator (T.comp U) :=
  ⟨.comp hT.1 hU.1, fun h w => hT.wellFounded (hU.linear h) (hU.wellFounded h w)⟩

end Dilator

end Bachmann
