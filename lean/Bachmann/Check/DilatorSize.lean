module

public import Bachmann.Check.DilatorListing

/-!
# Large and infinite sizes

The terms of a table are counted by binomial coefficients, and an order is shown infinite by lemmas
that follow its expression.
-/

@[expose] public noncomputable section

namespace Bachmann

open Order

variable {α β : Type} {X : Order α} {Y : Order β}

/-! ## Counting the terms of a table -/

namespace Listing

/-- The binomial coefficient, in `k` steps. -/
def binomial (n : Nat) : Nat → Nat
  | 0 => 1
  | k + 1 => n * binomial (n - 1) k / (k + 1)

/-- The sublists of length `k`. -/
def choices (a : List α) (k : Nat) : List (List α) := (sublists a).filter (·.length == k)

theorem length_choices_zero (a : List α) : (choices a 0).length = 1 := by
  induction a with
  | nil => rfl
  | cons x a ih =>
    rw [← ih]
    simp [choices, sublists, List.filter_map]

theorem length_choices_cons (x : α) (a : List α) (k : Nat) :
    (choices (x :: a) (k + 1)).length = (choices a (k + 1)).length + (choices a k).length := by
  simp [choices, sublists, List.filter_map, Function.comp_def]

theorem length_choices_mul (x : α) (a : List α) (k : Nat) :
    (choices (x :: a) (k + 1)).length * (k + 1) = (a.length + 1) * (choices a k).length := by
  induction a generalizing x k with
  | nil => cases k <;> simp [choices, sublists]
  | cons y a ih =>
    rw [length_choices_cons, Nat.add_mul, ih]
    cases k with
    | zero => simp [length_choices_zero]
    | succ k =>
      have := ih y k
      rw [length_choices_cons] at this ⊢
      grind

theorem length_choices : ∀ (a : List α) (k : Nat), (choices a k).length = binomial a.length k
  | a, 0 => length_choices_zero a
  | [], k + 1 => by simp [choices, sublists, binomial]
  | x :: a, k + 1 => by
    rw [binomial, List.length_cons, Nat.add_sub_cancel, ← length_choices a k,
      ← length_choices_mul x, Nat.mul_div_cancel _ k.succ_pos]

/-- The inequalities that make runs of arguments of the given lengths increase. -/
def runPairs : List Nat → List (Nat × Nat)
  | [] => []
  | k :: runs =>
    (List.range (k - 1)).map (fun i => (i, i + 1)) ++ (runPairs runs).map fun p => (k + p.1, k + p.2)

/-- The lengths of the increasing runs among the arguments of a constructor. -/
def runs (c : Case) : List Nat :=
  (List.range c.arity).foldr (init := []) fun i later =>
    if (i, i + 1) ∈ c.less then (later.headD 0 + 1) :: later.tail else 1 :: later

/-- The concatenations of one sublist of each of the given lengths. -/
def argumentLists (a : List α) : List Nat → List (List α)
  | [] => [[]]
  | k :: runs => (choices a k).flatMap fun b => (argumentLists a runs).map (b ++ ·)

/-- The number of ways to fill the runs from `n` elements. -/
def fillings (n : Nat) (runs : List Nat) : Nat := runs.foldr (binomial n · * ·) 1

theorem mem_choices {a b : List α} {k : Nat} : b ∈ choices a k ↔ b.Sublist a ∧ b.length = k := by
  simp [choices, mem_sublists]

theorem length_argumentLists (a : List α) (runs : List Nat) :
    (argumentLists a runs).length = fillings a.length runs := by
  induction runs with
  | nil => rfl
  | cons k runs ih => simp [argumentLists, fillings, List.map_const', length_choices, ih]

theorem nodup_argumentLists {a : List α} (h : a.Nodup) : ∀ runs, (argumentLists a runs).Nodup
  | [] => List.pairwise_singleton _ _
  | _ :: runs => nodup_pairs ((nodup_sublists h).filter _) (fun _ => nodup_argumentLists h runs)
    fun hb hb' e => List.append_inj e ((mem_choices.1 hb).2.trans (mem_choices.1 hb').2.symm)

theorem sorted_iff_adjacent (h : X.Linear) {b : List α} (mem : ∀ x ∈ b, x ∈ X) :
    b.Pairwise X.Lt ↔ ∀ i (hi : i + 1 < b.length), X.Lt b[i] b[i + 1] := by
  rw [List.pairwise_iff_getElem]
  refine ⟨fun sorted i _ => sorted i _ _ _ i.lt_succ_self, fun adjacent i j hi hj l => ?_⟩
  have mem k (hk : k < b.length) := mem _ (List.getElem_mem hk)
  induction l with
  | refl => exact adjacent i hj
  | @step j _ ih =>
    exact h.trans (mem _ _) (mem j (by omega)) (mem _ _) (ih (by omega)) (adjacent j hj)

theorem accepts_append (h : X.Linear) {b rest : List α} {runs : List Nat} :
    Case.Accepts ⟨(b.length :: runs).sum, runPairs (b.length :: runs), []⟩ X (b ++ rest) ↔
      X.Increasing b ∧ Case.Accepts ⟨runs.sum, runPairs runs, []⟩ X rest := by
  have shift i : (b ++ rest)[b.length + i]? = rest[i]? := by simp [List.getElem?_append_right]
  have first (mem : ∀ x ∈ b, x ∈ X) : b.Pairwise X.Lt ↔
      ∀ i ∈ List.range (b.length - 1), ∀ x ∈ (b ++ rest)[i]?, ∀ y ∈ (b ++ rest)[i + 1]?, X.Lt x y := by
    rw [sorted_iff_adjacent h mem]
    refine forall_congr' fun i => ?_
    rw [List.mem_range, Nat.lt_sub_iff_add_lt]
    exact forall_congr' fun hi => by
      simp [List.getElem?_append_left, hi, Nat.lt_of_succ_lt hi, -getElem?_pos,
        List.getElem?_eq_getElem]
  simp only [Case.Accepts, runPairs, List.forall_mem_append, List.forall_mem_map, shift,
    List.length_append, List.sum_cons, Nat.add_left_cancel_iff]
  exact ⟨fun ⟨length, mem, less⟩ => ⟨⟨mem.1, (first mem.1).2 less.1⟩, length, mem.2, less.2⟩,
    fun ⟨hb, length, mem, less⟩ => ⟨length, ⟨hb.mem, mem⟩, (first hb.mem).1 hb.sorted, less⟩⟩

theorem mem_argumentLists (h : X.Linear) {a : List α} (ha : X.Increasing a) (all : ∀ x ∈ X, x ∈ a)
    (runs : List Nat) (args : List α) :
    args ∈ argumentLists a runs ↔ Case.Accepts ⟨runs.sum, runPairs runs, []⟩ X args := by
  induction runs generalizing args with
  | nil => cases args <;> simp [argumentLists, Case.Accepts, runPairs]
  | cons k runs ih =>
    simp only [argumentLists, List.mem_flatMap, List.mem_map, mem_choices, sublist_iff h ha all, ih]
    constructor
    · rintro ⟨b, ⟨hb, rfl⟩, rest, accepts, rfl⟩
      exact (accepts_append h).2 ⟨hb, accepts⟩
    · intro accepts
      obtain ⟨b, rest, rfl, rfl⟩ : ∃ b rest, args = b ++ rest ∧ k = b.length :=
        ⟨_, _, (args.take_append_drop k).symm, by simp [accepts.1]⟩
      have ⟨hb, accepts⟩ := (accepts_append h).1 accepts
      exact ⟨b, ⟨hb, rfl⟩, rest, accepts, rfl⟩

/-- The number of terms of a table over `n` elements. -/
def countTerms (n : Nat) (table : List Case) : Nat :=
  ((List.range table.length).map fun i => table[i]?.elim 0 fun c => fillings n (runs c)).sum

theorem cases_hasSize [DecidableEq α] (L : Listing X) (h : X.Linear) (table : List Case)
    (inRuns : ∀ c ∈ table, c.arity = (runs c).sum ∧ c.less = runPairs (runs c)) :
    ((Transformer.cases table).obj X).HasSize (countTerms L.size table) := by
  have ⟨sorted, mem⟩ := h.sort_spec fun x => (L.mem x).1
  generalize X.sort _ = a at sorted mem
  have size := L.hasSize_iff.1 ⟨a, sorted.nodup h, fun x => (mem x).trans (L.mem x), rfl⟩
  have accepts {c} (hc : c ∈ table) args : args ∈ argumentLists a (runs c) ↔ c.Accepts X args := by
    rw [mem_argumentLists h sorted fun x hx => (mem x).2 ((L.mem x).2 hx), ← (inRuns c hc).1,
      ← (inRuns c hc).2]
  refine ⟨(List.range table.length).flatMap fun i =>
    (table[i]?.elim [] fun c => argumentLists a (runs c)).map (CaseTerm.mk i),
    nodup_pairs List.nodup_range (fun i => ?_) fun _ _ => CaseTerm.mk.inj, fun σ => ?_, ?_⟩
  · cases table[i]? with
    | none => exact .nil
    | some c => exact nodup_argumentLists (sorted.nodup h) _
  · rw [Transformer.mem_cases, List.mem_flatMap]
    constructor
    · rintro ⟨i, hi, hσ⟩
      have hi := List.mem_range.1 hi
      obtain ⟨args, hargs, rfl⟩ := List.mem_map.1 hσ
      rw [List.getElem?_eq_getElem hi] at hargs
      exact ⟨_, List.getElem?_eq_getElem hi, (accepts (List.getElem_mem hi) _).1 hargs⟩
    · exact fun ⟨c, hc, ok⟩ => ⟨_, List.mem_range.2 (List.getElem?_eq_some_iff.1 hc).1,
        List.mem_map.2 ⟨_, hc ▸ (accepts (List.mem_of_getElem? hc) _).2 ok, rfl⟩⟩
  · rw [List.length_flatMap, countTerms, size]
    refine congrArg _ (List.map_congr_left fun i _ => (List.length_map _).trans ?_)
    cases table[i]? with
    | none => rfl
    | some c => exact length_argumentLists _ _

/-- A table whose inequalities form runs, applied to a finite order. Its size is a sum of products of
binomial coefficients. -/
def table [DecidableEq α] (L : Listing X) (h : X.Linear) (table : List Case)
    (inRuns : ∀ c ∈ table, c.arity = (runs c).sum ∧ c.less = runPairs (runs c)) :
    Listing ((Transformer.cases table).obj X) :=
  { L.cases table with
    size := countTerms L.size table
    length := (L.cases table).hasSize_iff.1 (L.cases_hasSize h table inRuns) }

theorem not_infinite (L : Listing X) : ¬ X.Infinite := fun infinite =>
  have ⟨x, hx, missing⟩ := infinite L.elements
  missing ((L.mem x).2 hx)

end Listing

/-! ## Infinite orders -/

theorem Order.Linear.exists_max (h : X.Linear) {a : List α} (mem : ∀ x ∈ a, x ∈ X) (ne : a ≠ []) :
    ∃ m ∈ a, ∀ x ∈ a, X.Le x m := by
  have ⟨sorted, same⟩ := h.reverse.sort_spec mem
  generalize X.reverse.sort a = b at sorted same
  cases b with
  | nil => exact absurd (List.eq_nil_iff_forall_not_mem.2 fun x hx => nomatch (same x).2 hx) ne
  | cons m b =>
    exact ⟨m, (same m).1 (.head _), fun x hx =>
      (List.mem_cons.1 ((same x).2 hx)).symm.imp_left ((increasing_cons.1 sorted).2.1 x)⟩

namespace Order.Infinite

theorem not_hasSize (h : X.Infinite) {n : Nat} : ¬ X.HasSize n := fun ⟨a, nodup, mem, length⟩ =>
  Listing.not_infinite ⟨a, n, nodup, mem, length⟩ h

theorem not_size_is (h : X.Infinite) {P : Nat → Prop} : ¬ ∃ n, X.HasSize n ∧ P n :=
  fun ⟨_, size, _⟩ => h.not_hasSize size

theorem omega : omega.Infinite := fun a => ⟨a.sum + 1, rfl, fun h => by
  suffices ∀ x ∈ a, x ≤ a.sum from Nat.not_succ_le_self _ (this _ h)
  clear h
  intro x h
  induction h <;> rw [List.sum_cons] <;> omega⟩

theorem map (h : X.Infinite) (f : α → β) (mem : ∀ {x}, x ∈ X → f x ∈ Y)
    (inj : ∀ {x y}, f x = f y → x = y) : Y.Infinite := fun b => by
  suffices ∀ a : List α, ∃ x ∈ X, x ∉ a ∧ f x ∉ b from
    have ⟨x, hx, _, missing⟩ := this []
    ⟨f x, mem hx, missing⟩
  induction b with
  | nil => exact fun a => have ⟨x, hx, missing⟩ := h a; ⟨x, hx, missing, nofun⟩
  | cons y b ih =>
    intro a
    have ⟨x, hx, notA, notB⟩ := ih a
    by_cases e : f x = y
    · have ⟨z, hz, notA, notB⟩ := ih (x :: a)
      rw [List.mem_cons, not_or] at notA
      exact ⟨z, hz, notA.2, List.not_mem_cons_of_ne_of_not_mem (e ▸ mt inj notA.1) notB⟩
    · exact ⟨x, hx, notA, List.not_mem_cons_of_ne_of_not_mem e notB⟩

theorem inl (h : X.Infinite) (Y : Order β) : (X.sum Y).Infinite := h.map .inl id Sum.inl.inj

theorem inr (h : Y.Infinite) (X : Order α) : (X.sum Y).Infinite := h.map .inr id Sum.inr.inj

theorem fst (h : X.Infinite) (Y : Order β) (y : β) (hy : y ∈ Y) : (X.prod Y).Infinite :=
  h.map (·, y) (fun hx => mem_prod.2 ⟨hx, hy⟩) (congrArg Prod.fst)

theorem snd (h : Y.Infinite) (X : Order α) (x : α) (hx : x ∈ X) : (X.prod Y).Infinite :=
  h.map (x, ·) (fun hy => mem_prod.2 ⟨hx, hy⟩) (congrArg Prod.snd)

theorem twoPow (h : X.Infinite) : X.twoPow.Infinite :=
  h.map ([·]) (fun hx => mem_lists.2 (by simpa using hx)) List.head_eq_of_cons_eq

theorem omegaPow (X : Order α) (x : α) (h : x ∈ X ∧ X.cmp x x = .eq) : X.omegaPow.Infinite :=
  omega.map (List.replicate · x) (fun _ => mem_lists.2 (by simp [h, List.pairwise_replicate]))
    fun e => by simpa using congrArg List.length e

theorem epsilon [DecidableEq α] (T : Transformer) (X : Order α) : (T.epsilon.obj X).Infinite := by
  have numeral {γ} (Z : Order γ) n : EpsTerm.descends Z .zero (.sum (.replicate n .zero)) := by
    induction n with
    | zero => rfl
    | succ n ih => exact Bool.and_eq_true_iff.2 ⟨ih, rfl⟩
  have length {γ} (a : List (EpsTerm γ)) : ∀ b, EpsTerm.sum a = .sum b → a = b := by
    induction a with
    | nil => rintro (_ | _) e <;> cases e; rfl
    | cons x a ih =>
      rintro (_ | ⟨y, b⟩) e
      · cases e
      · rw [(EpsTerm.cons.inj e).1, ih b (EpsTerm.cons.inj e).2]
  exact omega.map (fun n => EpsTerm.sum (.replicate (n + 1) .zero))
    (fun _ => Bool.and_eq_true_iff.2 ⟨numeral _ _, rfl⟩)
    fun e => by simpa using congrArg List.length (length _ _ e)

theorem exists_increasing (h : X.Infinite) (hX : X.Linear) (avoid : List α) (n : Nat) :
    ∃ a, X.Increasing a ∧ a.length = n ∧ ∀ x ∈ a, x ∉ avoid := by
  classical
  induction n with
  | zero => exact ⟨[], ⟨nofun, .nil⟩, rfl, nofun⟩
  | succ n ih =>
    obtain ⟨a, ha, rfl, fresh⟩ := ih
    have ⟨x, hx, new⟩ := h (a ++ avoid)
    rw [List.mem_append, not_or] at new
    have ⟨sorted, mem⟩ := hX.insert_spec hx ha
    exact ⟨_, sorted, Nat.le_antisymm (length_le_of_subset (sorted.nodup hX) fun y => (mem y).1)
      (length_le_of_subset (List.nodup_cons.2 ⟨new.1, ha.nodup hX⟩) fun y => (mem y).2),
      fun y hy => (List.mem_cons.1 ((mem y).1 hy)).elim (· ▸ new.2) (fresh y)⟩

/-- A prae-dilator that is not constant takes infinite orders to infinite orders. -/
theorem obj [DecidableEq α] {T : Transformer} (h : X.Infinite) (hX : X.Linear) (hT : PraeDilator T)
    (σ : T.Term Nat) (hσ : σ ∈ T.obj .omega ∧ T.supp σ ≠ []) : (T.obj X).Infinite := fun b => by
  have normal := hT.isNormal_normal omega_linear hσ.1
  have ⟨i, hi⟩ := List.exists_mem_of_ne_nil _ hσ.2
  have positive := List.length_pos_of_mem
    (((omega_linear.sort_spec (a := T.supp σ) fun _ _ => rfl).2 i).2 hi)
  have ⟨a, ha, length, fresh⟩ := h.exists_increasing hX (b.flatMap T.supp) (T.normal .omega σ).1.length
  have ⟨x, hx⟩ := List.exists_mem_of_length_pos (length ▸ positive : 0 < a.length)
  have moved : T.IsNormal X a (T.normal .omega σ).2 := ⟨ha, length ▸ normal.shape, length ▸ normal.full⟩
  exact ⟨_, hT.value_mem hX moved x, fun mem =>
    fresh x hx (List.mem_flatMap_of_mem mem ((hT.supp_value hX moved x x).2 hx))⟩

/-- A linear order with an element but no greatest one is infinite. -/
theorem of_no_max [DecidableEq α] (h : X.Linear) {x : α} (hx : x ∈ X)
    (above : ∀ m ∈ X, ∃ y ∈ X, X.Lt m y) : X.Infinite := fun a => by
  have mem y (hy : y ∈ (x :: a).filter X.has) : y ∈ X := (List.mem_filter.1 hy).2
  have ⟨m, hm, max⟩ := h.exists_max mem (List.ne_nil_of_mem (List.mem_filter.2 ⟨.head _, hx⟩))
  have ⟨y, hy, l⟩ := above m (mem m hm)
  exact ⟨y, hy, fun ya => h.irrefl hy
    (h.lt_of_le_of_lt hy (mem m hm) hy (max y (List.mem_filter.2 ⟨.tail _ ya, hy⟩)) l)⟩

/-- `fix T` is infinite once it has an element with a support: its greatest stage can be raised. -/
theorem fix {T : Transformer} (hT : PraeDilator T) (s : Fix T) (hs : s ∈ T.fix ∧ s.supp ≠ []) :
    T.fix.Infinite := by
  have linear := hT.fix_linear
  have mem x := Fix.supp_mem (x := x) hs.1
  have ⟨top, htop, max⟩ := linear.exists_max mem hs.2
  refine of_no_max linear hs.1 fun m hm => ?_
  by_cases l : T.fix.Lt top m
  case neg =>
    exact ⟨s, hs.1, linear.lt_of_le_of_lt hm (mem _ htop) hs.1
      (linear.le_of_not_lt hm (mem _ htop) l) (hT.fix_supp_lt hs.1 htop)⟩
  have raise : (T.fix.restrict s.supp).Embedding T.fix fun x => if x = top then m else x := by
    refine .of_lt (linear.restrict _) linear (fun hx => ?_) fun {x y} hx hy xy => ?_
    · split
      · exact hm
      · exact (mem_restrict.1 hx).1
    rw [mem_restrict] at hx hy
    have below := linear.lt_of_lt_of_le hx.1 hy.1 (mem _ htop) xy (max y hy.2)
    rw [if_neg fun e : x = top => linear.irrefl (mem _ htop) (e ▸ below)]
    split
    · exact linear.trans hx.1 (mem _ htop) hm below l
    · exact xy
  have hσ := hT.mem_restrict_of_subset linear (hT.arg_mem hs.1) fun _ => (hT.supp_arg hs.1).1
  have raised := (hT.embedding (linear.restrict _) linear raise).mem hσ
  exact ⟨_, hT.theta_mem raised, hT.theta_collapse.supp_lt _ raised m
    ((hT.supp_map (linear.restrict _) linear raise hσ m).2
      (List.mem_map.2 ⟨top, (hT.supp_arg hs.1).2 htop, if_pos rfl⟩))⟩

/-- The fixed point has an element for each term without a support. -/
theorem constants (T : Transformer) (h : (T.obj (.finite 0)).Infinite) : T.fix.Infinite :=
  h.map (Fix.mk []) (fun hσ => by
    change Fix.valid _ = true
    simpa [Fix.valid, Fix.allValid] using hσ) fun e => (Fix.mk.inj e).2

end Order.Infinite

end Bachmann
