module

public import Bachmann.Theory.Dilator.Normal

/-!
# The minimal Bachmann-Howard fixed point

For every prae-dilator `T`, the order `fix T` is linear, `theta` is a collapse on it, and it embeds
into each other fixed point. For a dilator it is well-founded, which gives the principle of 1.3.

`T` is only known to behave on linear orders, so linearity is proved level by level: once the terms
of weight below `k` are linearly ordered, `T` of them orders the arguments of the next level.
-/

@[expose] public noncomputable section

namespace Bachmann

open Order

namespace Fix

variable {T : Transformer} {r s t x y : Fix T} {X Y : Order (Fix T)} {k : Nat}

theorem weight_eq (s : Fix T) : s.weight = 2 * weights s.supp + 1 := by
  cases s
  rfl

theorem weight_lt (h : x ∈ s.supp) : 2 * x.weight < s.weight := by
  suffices ∀ a, x ∈ a → x.weight ≤ weights a by
    have := this _ h
    rw [weight_eq s]
    omega
  intro a h
  induction h <;> rw [weights] <;> omega

theorem supp_induction {P : Fix T → Prop} (step : ∀ s, (∀ x ∈ s.supp, P x) → P s) (s : Fix T) :
    P s :=
  step s fun x hx => have := weight_lt hx; supp_induction step x
termination_by s.weight

theorem mem_fix : s ∈ T.fix ↔ T.IsNormal T.fix s.supp s.shape := by
  have all (a : List (Fix T)) : allValid a ↔ ∀ x ∈ a, x ∈ T.fix := by
    induction a with
    | nil => simp [allValid]
    | cons x a ih => rw [allValid, Bool.and_eq_true, ih, List.forall_mem_cons]; rfl
  cases s
  show valid _ = true ↔ _
  simp only [valid, Bool.and_eq_true, decide_eq_true_eq, all, List.mem_range]
  exact ⟨fun ⟨mem, sorted, shape, full⟩ => ⟨⟨mem, sorted⟩, shape, full⟩,
    fun h => ⟨h.mem, h.sorted, h.shape, h.full⟩⟩

theorem supp_mem (hs : s ∈ T.fix) (hx : x ∈ s.supp) : x ∈ T.fix := (mem_fix.1 hs).mem x hx

/-- A term is a normal form over each suborder that contains its support. -/
theorem isNormal (sub : X.Embedding T.fix id) (hs : s ∈ T.fix) (mem : ∀ x ∈ s.supp, x ∈ X) :
    T.IsNormal X s.supp s.shape :=
  have h := mem_fix.1 hs
  ⟨⟨mem, h.sorted.imp_of_mem fun hx hy l => (sub.cmp (mem _ hx) (mem _ hy)).symm.trans l⟩,
    h.shape, h.full⟩

theorem clause_congr (hT : PraeDilator T) (hY : Y.Linear) (sub : X.Embedding Y id)
    (hs : s.arg ∈ T.obj X) (ht : t.arg ∈ T.obj X) (left : ∀ x ∈ s.supp, X.cmp x t = Y.cmp x t)
    (right : ∀ y ∈ t.supp, X.cmp y s = Y.cmp y s) : clause X s t = clause Y s t := by
  have all {a : List (Fix T)} {u} (h : ∀ x ∈ a, X.cmp x u = Y.cmp x u) :
      a.all (X.cmp · u == .lt) = a.all (Y.cmp · u == .lt) := by
    rw [Bool.eq_iff_iff, List.all_eq_true, List.all_eq_true]
    exact forall_congr' fun x => forall_congr' fun hx => by rw [h x hx]
  rw [clause, clause, ← (hT.suborder hY sub).cmp hs ht, all left, all right]
  rfl

theorem clause_lt_iff (l : (T.obj X).Lt s.arg t.arg) :
    clause X s t = .lt ↔ ∀ x ∈ s.supp, X.Lt x t := by
  simp [clause, show (T.obj X).cmp s.arg t.arg = .lt from l]

/-! ## Linearity -/

/-- The elements of weight below `k`. -/
def level (T : Transformer) (k : Nat) : Order (Fix T) :=
  ⟨fun s => valid s && decide (s.weight < k), cmp⟩

theorem mem_level : s ∈ level T k ↔ s ∈ T.fix ∧ s.weight < k := by
  simp [mem_iff, level, Transformer.fix]

theorem level_embedding : (level T k).Embedding T.fix id :=
  ⟨fun h => (mem_level.1 h).1, fun _ _ => rfl⟩

theorem level_succ (h : s ∈ level T k) : s ∈ level T (k + 1) :=
  mem_level.2 ((mem_level.1 h).imp_right Nat.lt_succ_of_lt)

theorem supp_level (hs : s ∈ level T (k + 1)) (hx : x ∈ s.supp) : x ∈ level T k :=
  have ⟨hs, _⟩ := mem_level.1 hs
  have := weight_lt hx
  mem_level.2 ⟨supp_mem hs hx, by omega⟩

theorem isNormal_level (hs : s ∈ level T (k + 1)) : T.IsNormal (level T k) s.supp s.shape :=
  isNormal level_embedding (mem_level.1 hs).1 fun _ => supp_level hs

section

variable (hT : PraeDilator T) (linear : (level T k).Linear)

include hT linear

theorem arg_mem_level (hs : s ∈ level T (k + 1)) : s.arg ∈ T.obj (level T k) :=
  hT.value_mem linear (isNormal_level hs) s

/-- Any number of iterations from the sum of the weights on gives the same comparison. -/
theorem cmpUpTo_eq {s t : Fix T} (hs : s ∈ level T (k + 1)) (ht : t ∈ level T (k + 1)) (n : Nat)
    (enough : s.weight + t.weight ≤ n) : cmpUpTo n s t = clause (level T k) s t := by
  obtain _ | n := n
  · have := weight_eq s
    omega
  have agree {x y} (hx : x ∈ level T (k + 1)) (hy : y ∈ level T (k + 1))
      (_ : x.weight + y.weight < s.weight + t.weight) : cmpUpTo n x y = cmp x y :=
    (cmpUpTo_eq hx hy n (by omega)).trans (cmpUpTo_eq hx hy _ (Nat.le_refl _)).symm
  let X : Order (Fix T) := ⟨fun x => decide (x ∈ s.supp ++ t.supp), cmpUpTo n⟩
  have small {x} (hx : x ∈ X) : x ∈ level T k ∧ 2 * x.weight < s.weight + t.weight := by
    rcases List.mem_append.1 (of_decide_eq_true hx) with hx | hx <;> have := weight_lt hx
    · exact ⟨supp_level hs hx, by omega⟩
    · exact ⟨supp_level ht hx, by omega⟩
  have sub : X.Embedding (level T k) id := ⟨fun h => (small h).1, fun hx hy =>
    have ⟨hx, _⟩ := small hx
    have ⟨hy, _⟩ := small hy
    (agree (level_succ hx) (level_succ hy) (by omega)).symm⟩
  have mem {u} (hu : u ∈ level T (k + 1)) (h : ∀ x ∈ u.supp, x ∈ s.supp ++ t.supp) :
      u.arg ∈ T.obj X :=
    hT.mem_of_supp linear sub (arg_mem_level hT linear hu) fun x hx =>
      decide_eq_true (h x ((hT.supp_value linear (isNormal_level hu) u x).1 hx))
  have unfolded : cmpUpTo (n + 1) s t = clause X s t := by cases s; cases t; rfl
  refine unfolded.trans (clause_congr hT linear sub (mem hs fun _ => List.mem_append_left _)
    (mem ht fun _ => List.mem_append_right _) (fun x hx => ?_) fun x hx => ?_) <;>
    have := weight_lt hx
  · exact agree (level_succ (supp_level hs hx)) ht (by omega)
  · exact agree (level_succ (supp_level ht hx)) hs (by omega)
termination_by s.weight + t.weight

theorem cmp_level (hs : s ∈ level T (k + 1)) (ht : t ∈ level T (k + 1)) :
    cmp s t = clause (level T k) s t :=
  cmpUpTo_eq hT linear hs ht _ (Nat.le_refl _)

theorem arg_injective (hs : s ∈ level T (k + 1)) (ht : t ∈ level T (k + 1)) (e : s.arg = t.arg) :
    s = t := by
  have := (hT.normal_value linear (isNormal_level hs) s).symm.trans
    ((congrArg (T.normal _) e).trans (hT.normal_value linear (isNormal_level ht) t))
  cases s; cases t; cases this; rfl

theorem level_eq_iff (hs : s ∈ level T (k + 1)) (ht : t ∈ level T (k + 1)) :
    cmp s t = .eq ↔ s = t := by
  have : (T.obj (level T k)).cmp s.arg t.arg = .eq ↔ s = t :=
    ((hT.linear linear).eq_iff (arg_mem_level hT linear hs) (arg_mem_level hT linear ht)).trans
      ⟨arg_injective hT linear hs ht, congrArg _⟩
  rw [cmp_level hT linear hs ht, ← this, clause]
  cases (T.obj (level T k)).cmp s.arg t.arg <;> dsimp only <;> (try split) <;> decide

theorem level_swap (hs : s ∈ level T (k + 1)) (ht : t ∈ level T (k + 1)) :
    cmp t s = (cmp s t).swap := by
  rw [cmp_level hT linear hs ht, cmp_level hT linear ht hs, clause, clause,
    (hT.linear linear).swap (arg_mem_level hT linear hs) (arg_mem_level hT linear ht)]
  cases (T.obj (level T k)).cmp s.arg t.arg <;>
    dsimp only [Ordering.swap_lt, Ordering.swap_eq, Ordering.swap_gt] <;> (try split) <;> rfl

theorem level_trans {r s t : Fix T} (hr : r ∈ level T (k + 1)) (hs : s ∈ level T (k + 1))
    (ht : t ∈ level T (k + 1)) (l : cmp r s = .lt) (l' : cmp s t = .lt) : cmp r t = .lt := by
  let Z := level T (k + 1)
  have args := hT.linear linear
  have mem {u} (h : u ∈ Z) := arg_mem_level hT linear h
  have asymm {u v} (hu : u ∈ Z) (hv : v ∈ Z) (l : cmp u v = .lt) : cmp v u ≠ .lt := by
    rw [level_swap hT linear hu hv, l]; decide
  have total {u v} (hu : u ∈ Z) (hv : v ∈ Z) (n : cmp v u ≠ .lt) : cmp u v = .lt ∨ u = v := by
    rw [level_swap hT linear hu hv] at n
    rw [← level_eq_iff hT linear hu hv]
    revert n; cases cmp u v <;> decide
  have below {u v} (hu : u ∈ Z) (hv : v ∈ Z) (a : (T.obj (level T k)).Lt u.arg v.arg) :
      cmp u v = .lt ↔ ∀ x ∈ u.supp, cmp x v = .lt := by
    rw [cmp_level hT linear hu hv]; exact clause_lt_iff a
  have differ {u v} (hu : u ∈ Z) (hv : v ∈ Z) (l : cmp u v = .lt) :
      (T.obj (level T k)).Lt u.arg v.arg ∨ (T.obj (level T k)).Lt v.arg u.arg :=
    (args.trichotomy (mem hu) (mem hv)).imp_right (·.resolve_left fun e => by
      cases arg_injective hT linear hu hv e; exact asymm hu hu l l)
  -- There is no cycle `u < v < w < u` in which `w` has the greatest argument.
  have cycle {u v w} (hu : u ∈ Z) (hv : v ∈ Z) (hw : w ∈ Z)
      (_ : u.weight + v.weight + w.weight = r.weight + s.weight + t.weight)
      (uv : cmp u v = .lt) (vw : cmp v w = .lt) (wu : cmp w u = .lt)
      (au : (T.obj (level T k)).Lt u.arg w.arg) (av : (T.obj (level T k)).Lt v.arg w.arg) :
      False := by
    refine asymm hw hu wu ?_
    rcases differ hu hv uv with a | a
    · refine (below hu hw au).2 fun x hx => ?_
      have := weight_lt hx
      exact level_trans (level_succ (supp_level hu hx)) hv hw ((below hu hv a).1 uv x hx) vw
    · obtain ⟨y, hy, n⟩ : ∃ y ∈ v.supp, cmp y u ≠ .lt := by
        simpa using mt (below hv hu a).2 (asymm hu hv uv)
      have := weight_lt hy
      have yZ := level_succ (supp_level hv hy)
      have yw := (below hv hw av).1 vw y hy
      rcases total hu yZ n with uy | e
      · exact level_trans hu yZ hw uy yw
      · exact e ▸ yw
  refine Classical.byContradiction fun n => ?_
  have l'' := (total ht hr n).resolve_right fun e => asymm hr hs l (e ▸ l')
  have atT := cycle hr hs ht rfl l l' l''
  have atR := cycle hs ht hr (by omega) l' l'' l
  have atS := cycle ht hr hs (by omega) l'' l l'
  rcases differ hr hs l with a | a
  · exact (differ hs ht l').elim (fun b => atT (args.trans (mem hr) (mem hs) (mem ht) a b) b)
      (atS · a)
  · exact (differ ht hr l'').elim (atR a)
      fun b => atT b (args.trans (mem hs) (mem hr) (mem ht) a b)
termination_by r.weight + s.weight + t.weight

end

theorem level_linear (hT : PraeDilator T) : ∀ k, (level T k).Linear
  | 0 =>
    have empty {s} (h : s ∈ level T 0) {P : Prop} : P := nomatch (mem_level.1 h).2
    ⟨fun h => empty h, fun h => empty h, fun h => empty h⟩
  | k + 1 =>
    have linear := level_linear hT k
    ⟨level_eq_iff hT linear, level_swap hT linear, level_trans hT linear⟩

/-- Any three elements lie in one level. -/
theorem common_level (hr : r ∈ T.fix) (hs : s ∈ T.fix) (ht : t ∈ T.fix) :
    ∃ k, r ∈ level T k ∧ s ∈ level T k ∧ t ∈ level T k :=
  ⟨r.weight + s.weight + t.weight + 1, mem_level.2 ⟨hr, by omega⟩, mem_level.2 ⟨hs, by omega⟩,
    mem_level.2 ⟨ht, by omega⟩⟩

end Fix

namespace PraeDilator

open Fix

variable {T : Transformer} {s t x : Fix T} {σ τ : T.Term (Fix T)} (hT : PraeDilator T)

include hT

/-- `fix T` is a linear order. -/
theorem fix_linear : T.fix.Linear where
  eq_iff hs ht := have ⟨k, hs, ht, _⟩ := common_level hs ht ht; (level_linear hT k).eq_iff hs ht
  swap hs ht := have ⟨k, hs, ht, _⟩ := common_level hs ht ht; (level_linear hT k).swap hs ht
  trans hr hs ht :=
    have ⟨k, hr, hs, ht⟩ := common_level hr hs ht
    (level_linear hT k).trans hr hs ht

/-- The recursion equation of the comparison. -/
theorem fix_cmp (hs : s ∈ T.fix) (ht : t ∈ T.fix) : T.fix.cmp s t = clause T.fix s t :=
  have ⟨k, hs, ht, _⟩ := common_level hs ht ht
  have linear := level_linear hT k
  (cmp_level hT linear (level_succ hs) (level_succ ht)).trans
    (clause_congr hT hT.fix_linear level_embedding (arg_mem_level hT linear (level_succ hs))
      (arg_mem_level hT linear (level_succ ht)) (fun _ _ => rfl) fun _ _ => rfl)

/-! ## The collapse -/

theorem arg_mem (hs : s ∈ T.fix) : s.arg ∈ T.obj T.fix :=
  hT.value_mem hT.fix_linear (mem_fix.1 hs) s

theorem supp_arg (hs : s ∈ T.fix) : x ∈ T.supp s.arg ↔ x ∈ s.supp :=
  hT.supp_value hT.fix_linear (mem_fix.1 hs) s x

theorem theta_mem (hσ : σ ∈ T.obj T.fix) : T.theta σ ∈ T.fix :=
  mem_fix.2 (hT.isNormal_normal hT.fix_linear hσ)

theorem arg_theta (hσ : σ ∈ T.obj T.fix) : (T.theta σ).arg = σ :=
  hT.map_normal hT.fix_linear hσ _

/-- Every element of `fix T` has the form `ϑ(σ)`. -/
theorem theta_arg (hs : s ∈ T.fix) : T.theta s.arg = s := by
  rw [Transformer.theta, arg, hT.normal_value hT.fix_linear (mem_fix.1 hs) s]
  cases s
  rfl

theorem supp_theta (hσ : σ ∈ T.obj T.fix) : x ∈ (T.theta σ).supp ↔ x ∈ T.supp σ := by
  rw [← hT.supp_arg (hT.theta_mem hσ), hT.arg_theta hσ]

theorem fix_lt_iff_of_lt (hs : s ∈ T.fix) (ht : t ∈ T.fix) (l : (T.obj T.fix).Lt s.arg t.arg) :
    T.fix.Lt s t ↔ ∀ x ∈ s.supp, T.fix.Lt x t := by
  rw [Lt, hT.fix_cmp hs ht, clause_lt_iff l]

theorem fix_lt_cases (hs : s ∈ T.fix) (ht : t ∈ T.fix) (l : T.fix.Lt s t) :
    ((T.obj T.fix).Lt s.arg t.arg ∧ ∀ x ∈ s.supp, T.fix.Lt x t) ∨ ∃ y ∈ t.supp, T.fix.Le s y := by
  have linear := hT.fix_linear
  rcases (hT.linear linear).trichotomy (hT.arg_mem hs) (hT.arg_mem ht) with a | e | a
  · exact .inl ⟨a, (hT.fix_lt_iff_of_lt hs ht a).1 l⟩
  · rw [← hT.theta_arg hs, e, hT.theta_arg ht] at l
    exact absurd l (linear.irrefl ht)
  · obtain ⟨y, hy, n⟩ : ∃ y ∈ t.supp, ¬ T.fix.Lt y s := by
      simpa using mt (hT.fix_lt_iff_of_lt ht hs a).2 (linear.asymm hs ht l)
    exact .inr ⟨y, hy, linear.le_of_not_lt hs (Fix.supp_mem ht hy) n⟩

theorem fix_lt_of_le_supp {s t y : Fix T} (hs : s ∈ T.fix) (ht : t ∈ T.fix) (hy : y ∈ t.supp)
    (le : T.fix.Le s y) (lighter : s.weight < t.weight) : T.fix.Lt s t := by
  have linear := hT.fix_linear
  have yfix := Fix.supp_mem ht hy
  rcases (hT.linear linear).trichotomy (hT.arg_mem hs) (hT.arg_mem ht) with a | e | a
  · refine (hT.fix_lt_iff_of_lt hs ht a).2 fun x hx => ?_
    have := weight_lt hx
    have xfix := Fix.supp_mem hs hx
    have xs := fix_lt_of_le_supp xfix hs hx (.inr rfl) (by omega)
    exact fix_lt_of_le_supp xfix ht hy (.inl (linear.lt_of_lt_of_le xfix hs yfix xs le)) (by omega)
  · rw [← hT.theta_arg hs, e, hT.theta_arg ht] at lighter
    omega
  · refine (linear.le_of_not_lt hs ht fun l => ?_).resolve_right fun e => ?_
    · exact linear.irrefl hs
        (linear.lt_of_le_of_lt hs yfix hs le ((hT.fix_lt_iff_of_lt ht hs a).1 l y hy))
    · exact Nat.lt_irrefl _ (e ▸ lighter)
termination_by s.weight + t.weight

theorem fix_supp_lt (hs : s ∈ T.fix) (hx : x ∈ s.supp) : T.fix.Lt x s :=
  have := weight_lt hx
  hT.fix_lt_of_le_supp (Fix.supp_mem hs hx) hs hx (.inr rfl) (by omega)

/-- `theta` is a Bachmann-Howard collapse (1.2) on `fix T`. -/
theorem theta_collapse : Collapse T T.fix T.theta where
  mem _ := hT.theta_mem
  mono σ hσ τ hτ l below :=
    (hT.fix_lt_iff_of_lt (hT.theta_mem hσ) (hT.theta_mem hτ)
      (by rwa [hT.arg_theta hσ, hT.arg_theta hτ])).2 fun x hx => below x ((hT.supp_theta hσ).1 hx)
  supp_lt _ hσ _ hx := hT.fix_supp_lt (hT.theta_mem hσ) ((hT.supp_theta hσ).2 hx)

/-- `fix T` is a Bachmann-Howard fixed point of `T`. -/
theorem fix_fixedPoint : FixedPoint T T.fix := ⟨hT.fix_linear, _, hT.theta_collapse⟩

/-- The order on `fix T`, in terms of `theta`. -/
theorem theta_lt_iff (hσ : σ ∈ T.obj T.fix) (hτ : τ ∈ T.obj T.fix) :
    T.fix.Lt (T.theta σ) (T.theta τ) ↔
      ((T.obj T.fix).Lt σ τ ∧ ∀ x ∈ T.supp σ, T.fix.Lt x (T.theta τ)) ∨
        ∃ y ∈ T.supp τ, T.fix.Le (T.theta σ) y := by
  have hs := hT.theta_mem hσ
  have ht := hT.theta_mem hτ
  refine ⟨fun l => ?_, ?_⟩
  · simpa only [hT.arg_theta hσ, hT.arg_theta hτ, hT.supp_theta hσ, hT.supp_theta hτ]
      using hT.fix_lt_cases hs ht l
  · rintro (⟨l, below⟩ | ⟨y, hy, le⟩)
    · exact hT.theta_collapse.mono σ hσ τ hτ l below
    · exact hT.fix_linear.lt_of_le_of_lt hs (hT.supp_mem hT.fix_linear hτ y hy) ht le
        (hT.theta_collapse.supp_lt τ hτ y hy)

end PraeDilator

/-! ## Minimality -/

namespace Fix

variable {T : Transformer} {α : Type} [Inhabited α]

/-- The value of a term when `theta` is read as `ϑ`. -/
def eval (ϑ : T.Term α → α) (s : Fix T) : α :=
  ϑ (T.map (fun i => if h : i < s.supp.length then eval ϑ s.supp[i] else default) s.shape)
termination_by s.weight
decreasing_by have := weight_lt (List.getElem_mem h); omega

variable [DecidableEq α] {X : Order α} {ϑ : T.Term α → α} {k : Nat}

theorem eval_level (hT : PraeDilator T) (hX : X.Linear) (hϑ : Collapse T X ϑ)
    (lower : (level T k).Embedding X (eval ϑ)) : (level T (k + 1)).Embedding X (eval ϑ) := by
  have linear := level_linear hT k
  have lifted := hT.embedding linear hX lower
  have argMem {s} (hs : s ∈ level T (k + 1)) := arg_mem_level hT linear hs
  have value {s} (hs : s ∈ level T (k + 1)) : eval ϑ s = ϑ (T.map (eval ϑ) s.arg) := by
    have normal := isNormal_level hs
    have entry := normal.getD_embedding linear s
    rw [eval, arg, hT.map_comp (finite_linear _) linear hX entry lower normal.shape]
    exact congrArg ϑ (hT.map_congr (finite_linear _) hX (entry.trans lower)
      (fun i hi => by simp [mem_finite.1 hi]) normal.shape).symm
  have supp {s} (hs : s ∈ level T (k + 1)) y :
      y ∈ T.supp (T.map (eval ϑ) s.arg) ↔ ∃ x ∈ s.supp, eval ϑ x = y := by
    simp only [hT.supp_map linear hX lower (argMem hs), List.mem_map,
      hT.supp_arg (mem_level.1 hs).1]
  have mem {s} (hs : s ∈ level T (k + 1)) : eval ϑ s ∈ X :=
    value hs ▸ hϑ.mem _ (lifted.mem (argMem hs))
  refine .of_lt (level_linear hT _) hX mem fun {s t} => ?_
  induction t using supp_induction generalizing s with | step t outer
  induction s using supp_induction with | step s inner
  intro hs ht l
  rcases hT.fix_lt_cases (mem_level.1 hs).1 (mem_level.1 ht).1 l with ⟨a, below⟩ | ⟨y, hy, le⟩
  · rw [value hs, value ht]
    refine hϑ.mono _ (lifted.mem (argMem hs)) _ (lifted.mem (argMem ht))
      ((lifted.cmp (argMem hs) (argMem ht)).trans (((hT.suborder hT.fix_linear level_embedding).cmp
        (argMem hs) (argMem ht)).symm.trans a)) fun _ h => ?_
    obtain ⟨x, hx, rfl⟩ := (supp hs _).1 h
    exact value ht ▸ inner x hx (level_succ (supp_level hs hx)) ht (below x hx)
  · have yk := level_succ (supp_level ht hy)
    exact hX.lt_of_le_of_lt (mem hs) (mem yk) (mem ht) (le.imp (outer y hy hs yk) (congrArg _))
      (value ht ▸ hϑ.supp_lt _ (lifted.mem (argMem ht)) _ ((supp ht _).2 ⟨y, hy, rfl⟩))

end Fix

open Fix in
/-- `fix T` is minimal: it embeds into every Bachmann-Howard fixed point of `T`. -/
theorem PraeDilator.fix_minimal {T : Transformer} {α : Type} [DecidableEq α] [Inhabited α]
    {X : Order α} (hT : PraeDilator T) (h : FixedPoint T X) : ∃ f, T.fix.Embedding X f := by
  obtain ⟨hX, ϑ, hϑ⟩ := h
  have levels k : (level T k).Embedding X (eval ϑ) := by
    induction k with
    | zero => exact ⟨fun h => (nomatch (mem_level.1 h).2), fun h => nomatch (mem_level.1 h).2⟩
    | succ k ih => exact eval_level hT hX hϑ ih
  exact ⟨eval ϑ, fun hs => have ⟨k, hs, _⟩ := common_level hs hs hs; (levels k).mem hs,
    fun hs ht => have ⟨k, hs, ht, _⟩ := common_level hs ht ht; (levels k).cmp hs ht⟩

/-! ## Well-foundedness -/

namespace Order

variable {α : Type}

open Classical in
/-- The elements from which there is no infinite descent. -/
def accessiblePart (X : Order α) : Order α := ⟨fun x => decide (x ∈ X ∧ X.Accessible x), X.cmp⟩

open Classical in
theorem mem_accessiblePart {X : Order α} {x : α} : x ∈ X.accessiblePart ↔ x ∈ X ∧ X.Accessible x :=
  decide_eq_true_iff

theorem accessiblePart_embedding (X : Order α) : X.accessiblePart.Embedding X id :=
  ⟨fun h => (mem_accessiblePart.1 h).1, fun _ _ => rfl⟩

theorem accessiblePart_wellFounded (X : Order α) : X.accessiblePart.WellFounded :=
  have sub := X.accessiblePart_embedding
  .of_accessible fun _ hx =>
    Subrelation.accessible (fun l => ⟨sub.mem l.1, sub.mem l.2.1, l.2.2⟩) (mem_accessiblePart.1 hx).2

end Order

open Fix in
/-- The minimal fixed point of a dilator is well-founded. The proof is by induction over `T_W`, for
the accessible part `W` of `fix T`. -/
theorem Dilator.fix_wellFounded {T : Transformer} (hT : Dilator T) : T.fix.WellFounded := by
  have linear := hT.fix_linear
  let W := T.fix.accessiblePart
  have sub := T.fix.accessiblePart_embedding
  have argW {s} (hs : s ∈ T.fix) (h : ∀ x ∈ s.supp, T.fix.Accessible x) : s.arg ∈ T.obj W :=
    hT.mem_of_supp linear sub (hT.arg_mem hs) fun x hx =>
      have hx := (hT.supp_arg hs).1 hx
      mem_accessiblePart.2 ⟨Fix.supp_mem hs hx, h x hx⟩
  have main : ∀ τ ∈ T.obj W, ∀ t ∈ T.fix, t.arg = τ → T.fix.Accessible t := by
    refine (hT.wellFounded (linear.suborder sub) T.fix.accessiblePart_wellFounded).induction ?_
    rintro _ hτ smaller t ht rfl
    refine .of_below fun _ s => ?_
    induction s using supp_induction with | step s side
    intro hs l
    rcases hT.fix_lt_cases hs ht l with ⟨a, below⟩ | ⟨y, hy, le⟩
    · have hσ := argW hs fun x hx => side x hx (Fix.supp_mem hs hx) (below x hx)
      exact smaller _ hσ (((hT.suborder linear sub).cmp hσ hτ).symm.trans a) s hs rfl
    · have ⟨yfix, acc⟩ :=
        mem_accessiblePart.1 (hT.supp_mem (linear.suborder sub) hτ y ((hT.supp_arg ht).2 hy))
      exact le.elim (fun l => acc.inv ⟨hs, yfix, l⟩) (· ▸ acc)
  exact .of_accessible (supp_induction fun s ih hs =>
    main _ (argW hs fun x hx => ih x hx (Fix.supp_mem hs hx)) s hs rfl)

/-- The principle of 1.3, which Lean's logic is strong enough to prove: every dilator has a
well-founded Bachmann-Howard fixed point. -/
theorem Dilator.bachmannHoward {T : Transformer} (hT : Dilator T) :
    FixedPoint T T.fix ∧ T.fix.WellFounded :=
  ⟨hT.fix_fixedPoint, hT.fix_wellFounded⟩

end Bachmann
