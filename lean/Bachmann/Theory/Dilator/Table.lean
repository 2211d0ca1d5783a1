module

public import Bachmann.Theory.Dilator.Normal
public import Bachmann.Theory.Dilator.Powers

/-!
# Tables of cases

A table whose constructors have at most `k` arguments is a prae-dilator exactly if its keys separate
the terms over the order `2k`. It is then a dilator if no variable first occurs reversed.
-/

@[expose] public noncomputable section

namespace Bachmann

open Order

variable {α β : Type} {X : Order α} {Y : Order β} {table : List Case}

/-! ## Keys -/

theorem Order.Linear.entries (h : X.Linear) : X.entries.Linear := omega_linear.sum (h.sum h.reverse)

theorem KeyEntry.value_mem {args : List α} (h : ∀ x ∈ args, x ∈ X) (e : KeyEntry) :
    e.value args ∈ X.entries := by
  cases e with
  | num => rfl
  | var i | rev i =>
    rw [value]
    cases hi : args[i]? with
    | none => rfl
    | some x => exact h x (List.mem_of_getElem? hi)

theorem CaseTerm.key_mem {σ : CaseTerm α} (h : ∀ x ∈ σ.args, x ∈ X) :
    ∀ v ∈ σ.key table, v ∈ X.entries := by
  rw [key]
  cases table[σ.case]? with
  | none => nofun
  | some c => exact List.forall_mem_map.2 fun e _ => e.value_mem h

theorem CaseTerm.key_map (f : α → β) (σ : CaseTerm α) :
    key table ⟨σ.case, σ.args.map f⟩ = (σ.key table).map (Sum.map id (Sum.map f f)) := by
  rw [key, key]
  cases table[σ.case]? with
  | none => rfl
  | some c =>
    refine (List.map_congr_left fun e _ => ?_).trans List.map_map.symm
    cases e with
    | num => rfl
    | var i | rev i =>
      simp only [Function.comp_apply, KeyEntry.value, List.getElem?_map]
      cases σ.args[i]? <;> rfl

namespace Transformer

variable [DecidableEq α] [DecidableEq β] {σ τ : (cases table).Term α}

theorem mem_cases :
    σ ∈ (cases table).obj X ↔ ∃ c, table[σ.case]? = some c ∧ c.Accepts X σ.args :=
  (Option.any_eq_true _ _).trans (by simp only [decide_eq_true_eq])

theorem args_mem (h : σ ∈ (cases table).obj X) : ∀ x ∈ σ.args, x ∈ X :=
  have ⟨_, _, h⟩ := mem_cases.1 h
  h.2.1

theorem cases_embedding {f} (hf : X.Embedding Y f) :
    ((cases table).obj X).Embedding ((cases table).obj Y) ((cases table).map f) where
  mem {σ} h := by
    have ⟨c, hc, length, mem, less⟩ := mem_cases.1 h
    refine mem_cases.2 ⟨c, hc, (List.length_map f).trans length,
      List.forall_mem_map.2 fun x hx => hf.mem (mem x hx), fun p hp => ?_⟩
    simp only [cases, List.getElem?_map, Option.mem_def, Option.map_eq_some_iff]
    rintro _ ⟨x, hx, rfl⟩ _ ⟨y, hy, rfl⟩
    exact (hf.cmp (mem x (List.mem_of_getElem? hx)) (mem y (List.mem_of_getElem? hy))).trans
      (less p hp x hx y hy)
  cmp {σ τ} hσ hτ := by
    simp only [cases, CaseTerm.key_map]
    exact ((Embedding.refl omega).sum (hf.sum hf.reverse)).lex
      (CaseTerm.key_mem (args_mem hσ)) (CaseTerm.key_mem (args_mem hτ))

theorem cases_restrict (h : σ ∈ (cases table).obj X) {a : List α} (sub : ∀ x ∈ σ.args, x ∈ a) :
    σ ∈ (cases table).obj (X.restrict a) :=
  have ⟨c, hc, length, mem, less⟩ := mem_cases.1 h
  mem_cases.2 ⟨c, hc, length, fun x hx => mem_restrict.2 ⟨mem x hx, sub x hx⟩, less⟩

end Transformer

open Transformer

/-! ## Prae-dilators -/

/-- Distinct terms over `X` have distinct keys. -/
def Separates [DecidableEq α] (table : List Case) (X : Order α) : Prop :=
  ∀ σ ∈ (cases table).obj X, ∀ τ ∈ (cases table).obj X,
    CaseTerm.key table σ = CaseTerm.key table τ → σ = τ

/-- Two terms have at most `2k` arguments between them, so the order `2k` stands for all. -/
theorem Separates.of_finite [DecidableEq α] {k : Nat} (bound : ∀ c ∈ table, c.arity ≤ k)
    (h : Separates table (finite (2 * k))) (hX : X.Linear) : Separates table X := by
  intro σ hσ τ hτ e
  have ⟨sorted, mem⟩ := hX.sort_spec (List.forall_mem_append.2 ⟨args_mem hσ, args_mem hτ⟩)
  generalize X.sort _ = a at sorted mem
  have short {ρ} (h : ρ ∈ (cases table).obj X) : ρ.args.length ≤ k :=
    have ⟨c, hc, length, _⟩ := mem_cases.1 h
    length ▸ bound c (List.mem_of_getElem? hc)
  have length : a.length ≤ 2 * k := by
    have := length_le_of_subset (sorted.nodup hX) fun x => (mem x).1
    have := short hσ
    have := short hτ
    rw [List.length_append] at *
    omega
  have index := cases_embedding (table := table) ((sorted.idxOf_embedding hX).trans
    (Z := finite (2 * k)) (g := id)
    ⟨fun h => mem_finite.2 (Nat.lt_of_lt_of_le (mem_finite.1 h) length), fun _ _ => rfl⟩)
  have left x hx := (mem x).2 (List.mem_append_left _ hx)
  have right x hx := (mem x).2 (List.mem_append_right _ hx)
  have same := h _ (index.mem (cases_restrict hσ left)) _ (index.mem (cases_restrict hτ right))
    (by simp only [cases, CaseTerm.key_map, e])
  have back {b : List α} (sub : ∀ x ∈ b, x ∈ a) : (b.map a.idxOf).map (a[·]?) = b.map some :=
    List.map_map.trans (List.map_congr_left fun x hx => by
      have lt := List.idxOf_lt_length_of_mem (sub x hx)
      simpa [lt] using getD_idxOf (sub x hx) x)
  have ⟨case, args⟩ := CaseTerm.mk.inj same
  have args : σ.args = τ.args := (List.map_inj_right fun _ _ => Option.some.inj).1
    ((back left).symm.trans ((congrArg _ args).trans (back right)))
  cases σ; cases τ; cases case; cases args; rfl

/-- A table with at most `k` arguments to a constructor is a prae-dilator exactly if distinct terms
over the order `2k` have distinct keys. -/
theorem praeDilator_cases_iff {k : Nat} (bound : ∀ c ∈ table, c.arity ≤ k) :
    PraeDilator (cases table) ↔ Separates table (finite (2 * k)) := by
  refine ⟨fun hT σ hσ τ hτ e => ?_, fun h => ?_⟩
  · exact ((hT.linear (finite_linear _)).eq_iff hσ hτ).1 (((finite_linear _).entries.lex_eq_iff
      (CaseTerm.key_mem (args_mem hσ)) (CaseTerm.key_mem (args_mem hτ))).2 e)
  exact {
    linear := fun hX => (hX.entries.lists fun _ => true).of_embedding (f := CaseTerm.key table)
      ⟨fun hσ => mem_lists.2 ⟨CaseTerm.key_mem (args_mem hσ), List.pairwise_of_forall fun _ _ => rfl⟩,
        fun _ _ => rfl⟩
      fun hσ hτ => h.of_finite bound hX _ hσ _ hτ
    embedding := fun _ _ => cases_embedding
    map_congr := fun _ _ _ e hσ =>
      congrArg (CaseTerm.mk _) (List.map_congr_left fun x hx => e x (args_mem hσ x hx))
    map_id := fun _ _ => congrArg (CaseTerm.mk _) (List.map_id _)
    map_comp := fun _ _ _ _ _ _ => congrArg (CaseTerm.mk _) List.map_map
    supp_mem := fun _ => args_mem
    supp_map := fun _ _ _ _ _ => Iff.rfl
    mem_restrict := fun _ hσ => cases_restrict hσ fun _ => id }

/-! ## Dilators -/

namespace Order

/-- A linear order that falls into finitely many well-founded parts is well-founded. -/
theorem Linear.wellFounded_of_parts (h : X.Linear) (part : α → Nat) (n : Nat)
    (bound : ∀ x ∈ X, part x < n)
    (parts : ∀ i < n, Order.WellFounded ⟨fun x => X.has x && part x == i, X.cmp⟩) :
    X.WellFounded := by
  -- In an initial segment `U`, the parts below `m` can be added to those known to be accessible.
  have segment m (hm : m ≤ n) (U : α → Prop) (down : ∀ x ∈ X, ∀ y ∈ X, U x → X.Lt y x → U y)
      (rest : ∀ x ∈ X, U x → m ≤ part x → X.Accessible x) : ∀ x ∈ X, U x → X.Accessible x := by
    induction m generalizing U with
    | zero => exact fun x hx u => rest x hx u (Nat.zero_le _)
    | succ m ih =>
      have mem {x} (hx : x ∈ X) (e : m = part x) : (X.has x && part x == m) = true :=
        Bool.and_eq_true_iff.2 ⟨hx, beq_iff_eq.2 e.symm⟩
      have this := (parts m hm).induction (P := fun x => U x → X.Accessible x)
        fun x _ smaller u => .of_below fun hx => ih (by omega) (X.Lt · x)
          (fun y hy z hz l l' => h.trans hz hy hx l' l) fun y hy l le =>
            have u := down x hx y hy u l
            (Nat.lt_or_eq_of_le le).elim (rest y hy u) fun e => smaller y (mem hy e) l u
      exact ih (by omega) U down fun x hx u le =>
        (Nat.lt_or_eq_of_le le).elim (rest x hx u) fun e => this x (mem hx e) u
  exact .of_accessible fun x hx => segment n (Nat.le_refl n) (fun _ => True) (by simp)
    (fun x hx _ le => absurd (bound x hx) (Nat.not_lt.2 le)) x hx trivial

/-- The lists of length `n`, compared lexicographically. -/
def tuples (X : Order α) (n : Nat) : Order (List α) :=
  ⟨fun a => decide (a.length = n ∧ ∀ x ∈ a, x ∈ X), X.lex⟩

theorem mem_tuples {a : List α} {n : Nat} : a ∈ X.tuples n ↔ a.length = n ∧ ∀ x ∈ a, x ∈ X :=
  decide_eq_true_iff

theorem WellFounded.tuples (w : X.WellFounded) (h : X.Linear) (d : α) :
    ∀ n, (X.tuples n).WellFounded
  | 0 => omega_wellFounded.of_map (fun _ => 0) (fun _ => rfl) @fun
    | [], [], _, _, l => nomatch l
    | _ :: _, _, h, _, _ | _, _ :: _, _, h, _ => nomatch (mem_tuples.1 h).1
  | n + 1 => ((w.tuples h d n).prod h w).of_map (fun a => (a.tail, a.headD d))
    (@fun
      | [], h => nomatch (mem_tuples.1 h).1
      | _ :: _, h =>
        have ⟨length, mem⟩ := mem_tuples.1 h
        have mem := List.forall_mem_cons.1 mem
        mem_prod.2 ⟨mem_tuples.2 ⟨Nat.succ.inj length, mem.2⟩, mem.1⟩)
    (@fun
      | _ :: _, _ :: _, _, _, l => l
      | [], _, h, _, _ | _, [], _, h, _ => nomatch (mem_tuples.1 h).1)

end Order

/-- No variable first occurs reversed in the key, if those in `seen` have occurred before it. -/
def KeyEntry.forward (seen : List Nat) : List KeyEntry → Bool
  | [] => true
  | num _ :: key => forward seen key
  | var i :: key => forward (i :: seen) key
  | rev i :: key => seen.contains i && forward seen key

/-- The value of an entry, with reversed variables blanked out. -/
def KeyEntry.plain (args : List α) : KeyEntry → Nat ⊕ α
  | num n => .inl n
  | var i => args[i]?.elim (.inl 0) .inr
  | rev _ => .inl 0

theorem KeyEntry.plain_mem {args : List α} (h : ∀ x ∈ args, x ∈ X) :
    ∀ e : KeyEntry, e.plain args ∈ omega.sum X
  | num _ | rev _ => rfl
  | var i => by
    rw [plain]
    cases hi : args[i]? with
    | none => rfl
    | some x => exact h x (List.mem_of_getElem? hi)

/-- A reversed variable that has occurred before never decides between two terms of one constructor. -/
theorem KeyEntry.lex_plain (h : X.Linear) {a b : List α} (ha : ∀ x ∈ a, x ∈ X) (hb : ∀ x ∈ b, x ∈ X)
    (key : List KeyEntry) (seen : List Nat) (ok : forward seen key)
    (agree : ∀ i ∈ seen, a[i]? = b[i]?) :
    (omega.sum X).lex (key.map (plain a)) (key.map (plain b)) =
      X.entries.lex (key.map (value a)) (key.map (value b)) := by
  induction key generalizing seen with
  | nil => rfl
  | cons e key ih =>
    simp only [List.map_cons, lex]
    cases e with
    | num n => rw [ih seen ok agree]; rfl
    | rev i =>
      have ⟨hi, ok⟩ := Bool.and_eq_true_iff.1 ok
      have : value a (rev i) = value b (rev i) := by simp only [value, agree i (by simpa using hi)]
      rw [ih seen ok agree, this, h.entries.cmp_self (value_mem hb _)]
      rfl
    | var i =>
      have head : (omega.sum X).cmp (plain a (var i)) (plain b (var i)) =
          X.entries.cmp (value a (var i)) (value b (var i)) := by
        simp only [plain, value]
        cases a[i]? <;> cases b[i]? <;> rfl
      rw [head]
      cases e : X.entries.cmp (value a (var i)) (value b (var i)) with
      | lt | gt => rfl
      | eq =>
        refine ih (i :: seen) ok (List.forall_mem_cons.2 ⟨?_, agree⟩)
        rw [h.entries.eq_iff (value_mem ha _) (value_mem hb _), value, value] at e
        revert e
        cases a[i]? <;> cases b[i]? <;> simp

/-- A table that is a prae-dilator is a dilator if no variable first occurs reversed. -/
theorem PraeDilator.dilator_of_forward (hT : PraeDilator (.cases table))
    (forward : ∀ c ∈ table, KeyEntry.forward [] c.key) : Dilator (.cases table) := by
  refine ⟨hT, fun {α} _ {X} hX w => (hT.linear hX).wellFounded_of_parts CaseTerm.case table.length
    (fun σ hσ => ?_) fun i hi => ?_⟩
  · have ⟨_, hc, _⟩ := mem_cases.1 hσ
    exact (List.getElem?_eq_some_iff.1 hc).1
  refine ((omega_wellFounded.sum w).tuples (omega_linear.sum hX) (.inl 0) table[i].key.length).of_map
    (fun σ => table[i].key.map (KeyEntry.plain (CaseTerm.args σ))) (fun hσ => ?_) fun hσ hτ l => ?_
  · exact mem_tuples.2 ⟨List.length_map _, List.forall_mem_map.2 fun e _ =>
      e.plain_mem (args_mem (Bool.and_eq_true_iff.1 hσ).1)⟩
  have ⟨hσ, eσ⟩ := Bool.and_eq_true_iff.1 hσ
  have ⟨hτ, eτ⟩ := Bool.and_eq_true_iff.1 hτ
  simp only [Lt, Transformer.cases, CaseTerm.key, eq_of_beq eσ, eq_of_beq eτ,
    List.getElem?_eq_getElem hi] at l
  exact (KeyEntry.lex_plain hX (args_mem hσ) (args_mem hτ) _ [] (forward _ (List.getElem_mem hi))
    nofun).trans l

end Bachmann
