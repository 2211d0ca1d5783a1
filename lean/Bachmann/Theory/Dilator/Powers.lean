module

public import Bachmann.Theory.Dilator.Basic

/-!
# `2^X`, `ω^X` and the ε-variant are dilators (5.3 to 5.8)

Well-foundedness is proved once, for Cantor normal forms over ε-numbers; `ω^X` and `2^X` embed there.
-/

@[expose] public noncomputable section

namespace Bachmann

open Order

variable {α β γ : Type}

/-! ## Lists -/

namespace Order

variable {X : Order α} {Y : Order β} {allowed : Ordering → Bool} {a b : List α}

theorem mem_lists : a ∈ X.lists allowed ↔
    (∀ x ∈ a, x ∈ X) ∧ a.Pairwise fun x y => allowed (X.cmp x y) := by
  simp [mem_iff, lists]

theorem Linear.lex_eq_iff (h : X.Linear) (ha : ∀ x ∈ a, x ∈ X) (hb : ∀ x ∈ b, x ∈ X) :
    X.lex a b = .eq ↔ a = b := by
  induction a generalizing b with
  | nil => cases b <;> simp [lex]
  | cons x a ih =>
    cases b with
    | nil => simp [lex]
    | cons y b =>
      rw [List.forall_mem_cons] at ha hb
      rw [lex, Ordering.then_eq_eq, h.eq_iff ha.1 hb.1, ih ha.2 hb.2, List.cons.injEq]

theorem Linear.lex_swap (h : X.Linear) (ha : ∀ x ∈ a, x ∈ X) (hb : ∀ x ∈ b, x ∈ X) :
    X.lex b a = (X.lex a b).swap := by
  induction a generalizing b with
  | nil => cases b <;> rfl
  | cons x a ih =>
    cases b with
    | nil => rfl
    | cons y b =>
      rw [List.forall_mem_cons] at ha hb
      rw [lex, lex, Ordering.swap_then, h.swap ha.1 hb.1, ih ha.2 hb.2]

theorem Linear.lex_trans (h : X.Linear) {c : List α} (ha : ∀ x ∈ a, x ∈ X) (hb : ∀ x ∈ b, x ∈ X)
    (hc : ∀ x ∈ c, x ∈ X) (l : X.lex a b = .lt) (l' : X.lex b c = .lt) : X.lex a c = .lt := by
  induction a generalizing b c with
  | nil => cases b <;> cases c <;> first | rfl | contradiction
  | cons x a ih =>
    cases b <;> cases c <;> try contradiction
    rw [List.forall_mem_cons] at ha hb hc
    exact h.then_trans ha.1 hb.1 hc.1 (ih ha.2 hb.2 hc.2) l l'

theorem Linear.lists (h : X.Linear) (allowed : Ordering → Bool) : (X.lists allowed).Linear where
  eq_iff ha hb := h.lex_eq_iff (mem_lists.1 ha).1 (mem_lists.1 hb).1
  swap ha hb := h.lex_swap (mem_lists.1 ha).1 (mem_lists.1 hb).1
  trans ha hb hc := h.lex_trans (mem_lists.1 ha).1 (mem_lists.1 hb).1 (mem_lists.1 hc).1

theorem Embedding.lex {f} (hf : X.Embedding Y f) (ha : ∀ x ∈ a, x ∈ X) (hb : ∀ x ∈ b, x ∈ X) :
    Y.lex (a.map f) (b.map f) = X.lex a b := by
  induction a generalizing b with
  | nil => cases b <;> rfl
  | cons x a ih =>
    cases b with
    | nil => rfl
    | cons y b =>
      rw [List.forall_mem_cons] at ha hb
      simp only [List.map_cons, Order.lex, hf.cmp ha.1 hb.1, ih ha.2 hb.2]

theorem Embedding.lists {f} (hf : X.Embedding Y f) (allowed : Ordering → Bool) :
    (X.lists allowed).Embedding (Y.lists allowed) (List.map f) where
  mem h :=
    have ⟨mem, sorted⟩ := mem_lists.1 h
    mem_lists.2 ⟨List.forall_mem_map.2 fun x hx => hf.mem (mem x hx), List.pairwise_map.2
      (sorted.imp_of_mem fun hx hy l => (hf.cmp (mem _ hx) (mem _ hy)).symm ▸ l)⟩
  cmp ha hb := hf.lex (mem_lists.1 ha).1 (mem_lists.1 hb).1

end Order

theorem PraeDilator.lists (allowed : Ordering → Bool) : PraeDilator (.lists allowed) where
  linear h := h.lists allowed
  embedding _ _ hf := hf.lists allowed
  map_congr _ _ _ e h := List.map_congr_left fun x hx => e x ((mem_lists.1 h).1 x hx)
  map_id _ _ := List.map_id _
  map_comp _ _ _ _ _ _ := List.map_map
  supp_mem _ h := (mem_lists.1 h).1
  supp_map _ _ _ _ _ := Iff.rfl
  mem_restrict _ h :=
    have ⟨mem, sorted⟩ := mem_lists.1 h
    mem_lists.2 ⟨fun x hx => Order.mem_restrict.2 ⟨mem x hx, hx⟩, sorted⟩

theorem PraeDilator.twoPow : PraeDilator .twoPow := .lists _

theorem PraeDilator.omegaPow : PraeDilator .omegaPow := .lists _

/-! ## The order on Cantor normal forms (5.3) -/

namespace EpsTerm

variable {X X' : Order α} {Y : Order β} {r s t : EpsTerm α}

/-- All the ε-numbers of a term have indices in `X`. -/
def Over (X : Order α) : EpsTerm α → Prop
  | zero => True
  | atom y => y ∈ X
  | cons s t => Over X s ∧ Over X t

theorem over_iff : Over X s ↔ ∀ y ∈ s.atoms, y ∈ X := by
  induction s with
  | zero | atom => simp [Over, atoms]
  | cons s t ihs iht => rw [Over, atoms, List.forall_mem_append, ihs, iht]

@[simp] theorem cmp_atom_zero {y : α} : cmp X (atom y) zero = .gt := rfl

@[simp] theorem cmp_atom_atom {y z : α} : cmp X (atom y) (atom z) = X.cmp y z := rfl

@[simp] theorem cmp_atom_cons {y : α} :
    cmp X (atom y) (cons s t) = (cmp X (atom y) s).then .lt := rfl

@[simp] theorem cmp_cons_atom {y : α} :
    cmp X (cons s t) (atom y) = (cmp X s (atom y)).then .gt := rfl

theorem cmp_cons_cons {s' t' : EpsTerm α} :
    cmp X (cons s s') (cons t t') = (cmp X s t).then (cmp X s' t') := rfl

theorem not_lt_zero : cmp X s zero ≠ .lt := by cases s <;> nofun

theorem cmp_eq_iff (h : X.Linear) (hs : Over X s) (ht : Over X t) : cmp X s t = .eq ↔ s = t := by
  induction s generalizing t with
  | zero => cases t <;> simp [cmp]
  | atom y =>
    cases t with
    | atom z => simpa using h.eq_iff hs ht
    | _ => simp
  | cons s s' ih ih' =>
    cases t with
    | zero => simp [cmp]
    | atom => simp
    | cons t t' => rw [cmp_cons_cons, Ordering.then_eq_eq, ih hs.1 ht.1, ih' hs.2 ht.2, cons.injEq]

theorem cmp_swap (h : X.Linear) (hs : Over X s) (ht : Over X t) :
    cmp X t s = (cmp X s t).swap := by
  induction s generalizing t with
  | zero => cases t <;> rfl
  | atom y =>
    induction t with
    | zero => rfl
    | atom z => exact h.swap hs ht
    | cons t _ ih => rw [cmp_cons_atom, cmp_atom_cons, ih ht.1, Ordering.swap_then]; rfl
  | cons s s' ih ih' =>
    cases t with
    | zero => rfl
    | atom => rw [cmp_cons_atom, cmp_atom_cons, ih hs.1 ht, Ordering.swap_then]; rfl
    | cons t t' =>
      rw [cmp_cons_cons, cmp_cons_cons, ih hs.1 ht.1, ih' hs.2 ht.2, Ordering.swap_then]

theorem then_eq_lt (h : X.Linear) (hs : Over X s) (ht : Over X t) {o : Ordering} :
    (cmp X s t).then o = .lt ↔ cmp X s t = .lt ∨ s = t ∧ o = .lt := by
  rw [Ordering.then_eq_lt, cmp_eq_iff h hs ht]

/-- The leading exponent. An ε-number is its own. -/
def lead : EpsTerm α → EpsTerm α
  | cons s _ => s
  | s => s

theorem Over.lead (h : Over X s) : Over X s.lead := by
  cases s with
  | cons => exact h.1
  | _ => exact h

theorem cmp_trans (h : X.Linear) {r s t : EpsTerm α} (hr : Over X r) (hs : Over X s)
    (ht : Over X t) (l : cmp X r s = .lt) (l' : cmp X s t = .lt) : cmp X r t = .lt := by
  -- Each comparison of terms that are not both ε-numbers starts with their leading exponents.
  have step {p q o : Ordering} (smaller : sizeOf r.lead + sizeOf s.lead + sizeOf t.lead <
      sizeOf r + sizeOf s + sizeOf t) (rest : p = .lt → q = .lt → o = .lt) :
      (cmp X r.lead s.lead).then p = .lt → (cmp X s.lead t.lead).then q = .lt →
        (cmp X r.lead t.lead).then o = .lt := by
    rw [then_eq_lt h hr.lead hs.lead, then_eq_lt h hs.lead ht.lead, then_eq_lt h hr.lead ht.lead]
    rintro (l | ⟨e, l⟩) (l' | ⟨e', l'⟩)
    · exact .inl (cmp_trans h hr.lead hs.lead ht.lead l l')
    · exact .inl (e' ▸ l)
    · exact .inl (e ▸ l')
    · exact .inr ⟨e.trans e', rest l l'⟩
  have pad {o : Ordering} : o.then .eq = .lt ↔ o = .lt := by cases o <;> decide
  match r, s, t with
  | _, zero, _ => exact absurd l not_lt_zero
  | _, _, zero => exact absurd l' not_lt_zero
  | zero, _, atom _ | zero, _, cons _ _ => rfl
  | atom _, atom _, atom _ => exact h.trans hr hs ht l l'
  | atom _, atom _, cons _ _ => exact step (by simp +arith [lead]) (fun _ _ => rfl) (pad.2 l) l'
  | atom _, cons _ _, atom _ => exact pad.1 (step (q := .gt) (by simp +arith [lead]) nofun l l')
  | atom _, cons _ _, cons _ _ => exact step (by simp +arith [lead]) (fun _ _ => rfl) l l'
  | cons _ _, atom _, atom _ => exact step (p := .gt) (by simp +arith [lead]) nofun l (pad.2 l')
  | cons _ _, atom _, cons _ _ => exact step (p := .gt) (by simp +arith [lead]) nofun l l'
  | cons _ _, cons _ _, atom _ => exact step (q := .gt) (by simp +arith [lead]) (fun _ => nofun) l l'
  | cons _ _, cons _ _, cons _ _ =>
    exact step (by simp +arith [lead]) (cmp_trans h hr.2 hs.2 ht.2) l l'
termination_by sizeOf r + sizeOf s + sizeOf t

theorem over_of_normal (s : EpsTerm α) :
    (normal X s → Over X s) ∧ ∀ b, descends X b s → Over X s := by
  induction s with
  | zero => exact ⟨fun _ => trivial, fun _ _ => trivial⟩
  | atom y => exact ⟨id, nofun⟩
  | cons s t ihs iht =>
    simp only [normal, descends, Bool.and_eq_true]
    exact ⟨fun h => ⟨ihs.1 h.1.1, iht.2 _ h.1.2⟩, fun _ h => ⟨ihs.1 h.1.1, iht.2 _ h.1.2⟩⟩

theorem Over.of_normal (h : normal X s) : Over X s := (over_of_normal s).1 h

/-! ## Functoriality (5.5, 5.7) -/

theorem cmp_map {f} (hf : X.Embedding Y f) (hs : Over X s) (ht : Over X t) :
    cmp Y (s.map f) (t.map f) = cmp X s t := by
  induction s generalizing t with
  | zero => cases t <;> rfl
  | atom y =>
    induction t with
    | zero => rfl
    | atom z => exact hf.cmp hs ht
    | cons t _ ih => exact congrArg (·.then .lt) (ih ht.1)
  | cons s s' ih ih' =>
    cases t with
    | zero => rfl
    | atom => exact congrArg (·.then .gt) (ih hs.1 ht)
    | cons t t' => simp only [map, cmp_cons_cons, ih hs.1 ht.1, ih' hs.2 ht.2]

theorem normal_map {f} (hf : X.Embedding Y f) (hs : Over X s) :
    normal Y (s.map f) = normal X s ∧
      ∀ b, Over X b → descends Y (b.map f) (s.map f) = descends X b s := by
  induction s with
  | zero => exact ⟨rfl, fun _ _ => rfl⟩
  | atom y => exact ⟨(hf.mem hs).trans hs.symm, fun _ _ => rfl⟩
  | cons s t ihs iht =>
    have : redundant (s.map f) (t.map f) = redundant s t := by cases s <;> cases t <;> rfl
    simp only [map, normal, descends, (ihs hs.1).1, (iht hs.2).2 s hs.1, this, true_and]
    exact fun b hb => by rw [cmp_map hf hs.1 hb]

theorem map_id (s : EpsTerm α) : s.map id = s := by
  induction s <;> simp only [map, id, *]

theorem map_map (f : α → β) (g : β → γ) (s : EpsTerm α) : (s.map f).map g = s.map (g ∘ f) := by
  induction s <;> simp only [map, Function.comp_apply, *]

theorem atoms_map (f : α → β) (s : EpsTerm α) : (s.map f).atoms = s.atoms.map f := by
  induction s <;> simp [map, atoms, *]

theorem map_congr {f g : α → β} (e : ∀ x ∈ X, f x = g x) (hs : Over X s) : s.map f = s.map g := by
  induction s with
  | zero => rfl
  | atom y => exact congrArg atom (e y hs)
  | cons s t ihs iht => rw [map, map, ihs hs.1, iht hs.2]

/-! ## Well-foundedness (5.8) -/

/-- The terms whose exponents descend. A lone power of an ε-number is allowed, so that the rest of a
sum is again such a term. -/
def descending (X : Order α) : EpsTerm α → Bool
  | zero => true
  | atom y => X.has y
  | cons s t => descending X s && descending X t &&
    match t with
    | zero => true
    | atom _ => false
    | cons t₀ _ => cmp X t₀ s != .gt

/-- The order on the terms whose exponents descend. -/
def forms (X : Order α) : Order (EpsTerm α) := ⟨descending X, cmp X⟩

theorem cons_mem_forms : cons s t ∈ forms X ↔ s ∈ forms X ∧ t ∈ forms X ∧
    (t = zero ∨ ∃ t₀ t', t = cons t₀ t' ∧ cmp X t₀ s ≠ .gt) := by
  cases t <;> simp [mem_iff, forms, descending, and_assoc]

theorem Over.of_mem_forms (h : s ∈ forms X) : Over X s := by
  induction s with
  | zero => trivial
  | atom => exact h
  | cons s t ihs iht => exact ⟨ihs (cons_mem_forms.1 h).1, iht (cons_mem_forms.1 h).2.1⟩

theorem forms_linear (h : X.Linear) : (forms X).Linear where
  eq_iff hs ht := cmp_eq_iff h (.of_mem_forms hs) (.of_mem_forms ht)
  swap hs ht := cmp_swap h (.of_mem_forms hs) (.of_mem_forms ht)
  trans hr hs ht := cmp_trans h (.of_mem_forms hr) (.of_mem_forms hs) (.of_mem_forms ht)

theorem mem_forms_of_normal (s : EpsTerm α) :
    (normal X s → s ∈ forms X) ∧ ∀ b ∈ forms X, descends X b s → cons b s ∈ forms X := by
  induction s with
  | zero => exact ⟨fun _ => rfl, fun _ h _ => cons_mem_forms.2 ⟨h, rfl, .inl rfl⟩⟩
  | atom y => exact ⟨id, nofun⟩
  | cons s t ihs iht =>
    simp only [normal, descends, Bool.and_eq_true, bne_iff_ne]
    have mem (h : normal X s ∧ descends X s t) := iht.2 s (ihs.1 h.1) h.2
    exact ⟨fun h => mem h.1, fun b hb h => cons_mem_forms.2 ⟨hb, mem h.1, .inr ⟨_, _, rfl, h.2⟩⟩⟩

theorem accessible_zero : (forms X).Accessible zero := .of_below fun _ _ _ l => absurd l not_lt_zero

/-- Gentzen's step: a sum is accessible if its leading exponent is. -/
theorem accessible_cons (h : X.Linear) (acc : (forms X).Accessible s) :
    ∀ t, cons s t ∈ forms X → (forms X).Accessible (cons s t) := by
  have linear := forms_linear h
  induction acc with | intro s below outer
  have step t (acc : (forms X).Accessible t) : (forms X).Accessible (cons s t) := by
    induction acc with | intro t _ inner
    refine .of_below fun hst u hu l => ?_
    have ⟨hs, ht, _⟩ := cons_mem_forms.1 hst
    cases u with
    | zero => exact accessible_zero
    | atom y =>
      rcases (linear.then_eq_lt hu hs).1 l with l | ⟨rfl, -⟩
      · exact below _ ⟨hu, hs, l⟩
      · exact ⟨_, below⟩
    | cons u u' =>
      have ⟨hu₀, hu', _⟩ := cons_mem_forms.1 hu
      rcases (linear.then_eq_lt hu₀ hs).1 l with l | ⟨rfl, l'⟩
      · exact outer u ⟨hu₀, hs, l⟩ u' hu
      · exact inner u' ⟨hu', ht, l'⟩
  intro t hst
  induction t with
  | zero => exact step _ accessible_zero
  | atom => simp [cons_mem_forms] at hst
  | cons t₀ t _ ih =>
    obtain ⟨hs, ht, ⟨⟨⟩⟩ | ⟨_, _, ⟨⟩, le⟩⟩ := cons_mem_forms.1 hst
    have ht₀ := (cons_mem_forms.1 ht).1
    rcases linear.le_of_not_lt ht₀ hs (mt (linear.gt_iff ht₀ hs).2 le) with l | rfl
    · exact step _ (outer t₀ ⟨ht₀, hs, l⟩ t ht)
    · exact step _ (ih ht)

theorem forms_wellFounded (h : X.Linear) (w : X.WellFounded) : (forms X).WellFounded := by
  have atoms : ∀ y ∈ X, (forms X).Accessible (atom y) := by
    refine w.induction fun y _ smaller => .of_below fun _ u hu l => ?_
    induction u with
    | zero => exact accessible_zero
    | atom z => exact smaller z hu l
    | cons s t ih =>
      exact accessible_cons h
        (ih (cons_mem_forms.1 hu).1 ((Ordering.then_eq_lt.1 l).resolve_right nofun)) t hu
  refine .of_accessible fun u hu => ?_
  induction u with
  | zero => exact accessible_zero
  | atom z => exact atoms z hu
  | cons s t ih => exact accessible_cons h (ih (cons_mem_forms.1 hu).1) t hu

theorem normal_embedding [DecidableEq α] (X : Order α) :
    (Transformer.epsilonNumbers.obj X).Embedding (forms X) id :=
  ⟨(mem_forms_of_normal _).1, fun _ _ => rfl⟩

theorem cmp_sum_atoms (X : Order α) (a b : List α) :
    cmp X (sum (a.map atom)) (sum (b.map atom)) = X.lex a b := by
  induction a generalizing b with
  | nil => cases b <;> rfl
  | cons x a ih =>
    cases b with
    | nil => rfl
    | cons y b => exact congrArg (X.cmp x y).then (ih b)

theorem omegaPow_embedding (h : X.Linear) :
    X.omegaPow.Embedding (forms X) fun a => sum (a.map atom) := by
  refine ⟨fun {a} ha => ?_, fun _ _ => cmp_sum_atoms X _ _⟩
  rw [mem_lists] at ha
  induction a with
  | nil => rfl
  | cons x a ih =>
    rw [List.forall_mem_cons, List.pairwise_cons] at ha
    refine cons_mem_forms.2 ⟨ha.1.1, ih ⟨ha.1.2, ha.2.2⟩, ?_⟩
    cases a with
    | nil => exact .inl rfl
    | cons y a =>
      exact .inr ⟨_, _, rfl,
        mt (h.gt_iff (ha.1.2 y (.head _)) ha.1.1).1 (bne_iff_ne.1 (ha.2.1 y (.head _)))⟩

end EpsTerm

open EpsTerm

theorem PraeDilator.epsilonNumbers : PraeDilator .epsilonNumbers where
  linear h := (forms_linear h).suborder (normal_embedding _)
  embedding _ _ hf := ⟨fun h => (normal_map hf (.of_normal h)).1.trans h,
    fun hs ht => cmp_map hf (.of_normal hs) (.of_normal ht)⟩
  map_congr _ _ _ e h := EpsTerm.map_congr e (.of_normal h)
  map_id _ _ := EpsTerm.map_id _
  map_comp _ _ _ _ _ _ := map_map _ _ _
  supp_mem _ h := over_iff.1 (.of_normal h)
  supp_map _ _ _ _ y := iff_of_eq (congrArg (y ∈ ·) (atoms_map _ _))
  mem_restrict := by
    intro _ _ X s _ h
    have := (normal_map (X.restrict_embedding (atoms s))
      (over_iff.2 fun y hy => Order.mem_restrict.2 ⟨over_iff.1 (.of_normal h) y hy, hy⟩)).1
    rw [EpsTerm.map_id] at this
    exact this.symm.trans h

theorem Dilator.epsilonNumbers : Dilator .epsilonNumbers :=
  ⟨.epsilonNumbers, fun h w => (forms_wellFounded h w).of_embedding (normal_embedding _)⟩

theorem Dilator.omegaPow : Dilator .omegaPow :=
  ⟨.omegaPow, fun h w => (forms_wellFounded h w).of_embedding (omegaPow_embedding h)⟩

theorem Dilator.twoPow : Dilator .twoPow :=
  have weaken (o : Ordering) : o == .gt → o != .lt := by cases o <;> decide
  ⟨.twoPow, fun {_ _ X} h w =>
    Order.WellFounded.of_map (X := X.twoPow) (Y := X.omegaPow) (Dilator.omegaPow.wellFounded h w) id
      (fun ha => mem_lists.2 ⟨(mem_lists.1 ha).1, (mem_lists.1 ha).2.imp (weaken _)⟩) fun _ _ l => l⟩

/-- 5.7: the ε-variant of a prae-dilator is a prae-dilator. -/
theorem PraeDilator.epsilon {T : Transformer} (hT : PraeDilator T) : PraeDilator T.epsilon :=
  .comp .epsilonNumbers (.sum .identity (.sum (.const (finite_linear 1)) hT))

/-- 5.8: the ε-variant of a dilator is a dilator. -/
theorem Dilator.epsilon {T : Transformer} (hT : Dilator T) : Dilator T.epsilon :=
  .comp .epsilonNumbers (.sum .identity (.sum (.const (finite_linear 1) (finite_wellFounded 1)) hT))

end Bachmann
