module
public import Bachmann.Theory.Proof.BasicAxioms

/-!
# The reasons at the leaves are sound (6.1)

Under any interpretation that obeys 3.13 and the successor lemma, an `Evident` list has a true
formula. These conditions can be met over α, although it is not well-founded: `Unrefuted` meets them.
It may accept both a formula and its negation, so this is no claim that L_α has a truth predicate.
-/

@[expose] public noncomputable section
namespace Bachmann

variable [S : Settings] {T T' : Formula Ordinal → Prop} {φ ψ : Formula Ordinal} {a c : Term Ordinal}

/-- The right side of 3.13: `T` holds of some instance of a disjunctive φ, or of all instances of a
conjunctive one. -/
def Form.Follows (T : Formula Ordinal → Prop) (φ : Formula Ordinal) : Prop :=
  match φ.kind with
  | .disj => ∃ a, a.WF ∧ φ.index Ordinal.cmp a = true ∧ T (φ.inst a)
  | .conj => ∀ a, a.WF → φ.index Ordinal.cmp a = true → T (φ.inst a)

/-- What the leaves ask of a reading `T` of "true in L_α". -/
structure Interpretation (T : Formula Ordinal → Prop) : Prop where
  excludedMiddle : ∀ φ, φ.WF → T φ ∨ T φ.neg
  /-- 3.13 -/
  calculus : ∀ φ, φ.WF → (T φ ↔ φ.Follows T)
  /-- `b_a = a ∪ {a}`, from the proof of 6.4 -/
  successor : ∀ a, a.WF → T (successorLemma a)

/-- The syntactic reasons at the leaves are sound: one of the listed formulas is true. -/
theorem Evident.sound {Δ : List (Formula Ordinal)} (h : Evident Δ) (hT : Interpretation T) :
    ∃ φ ∈ Δ, T φ := by
  induction h with
  | excludedMiddle wf m n => exact (hT.excludedMiddle _ wf).elim (⟨_, m, ·⟩) (⟨_, n, ·⟩)
  | successor wf m => exact ⟨_, m, hT.successor _ wf⟩
  | @inst _ _ φ a _ wf kind ha index sub ih =>
    obtain ⟨ψ, m, holds⟩ := ih
    refine ⟨_, sub ψ m, ?_⟩
    split
    next e =>
      have all := (hT.calculus φ wf).1 (e ▸ holds)
      rw [Form.Follows, kind] at all
      exact all a ha index
    next => exact holds

/-- An interpretation is right about membership in u. In particular it does not accept everything. -/
theorem Interpretation.mem_elem (hT : Interpretation T) {v w : Elem} (hv : S.base.has v = true)
    (hw : S.base.has w = true) :
    T (.mem (.term (.elem v)) (.term (.elem w))) ↔ S.base.mem v w = true := by
  rw [hT.calculus _ ⟨rfl, List.forall_mem_cons.2 ⟨⟨hv, nofun⟩, List.forall_mem_singleton.2 ⟨hw, nofun⟩⟩⟩]
  cases e : S.base.mem v w <;> simp [Form.Follows, Form.kind, Form.index, Form.indices, Index.has, e]

/-! ## There is an interpretation -/

theorem Form.Follows.mono (h : φ.Follows T) (sub : ∀ ψ, T ψ → T' ψ) : φ.Follows T' := by
  unfold Follows at h ⊢
  cases e : φ.kind <;> rw [e] at h
  · exact h.imp fun _ k => ⟨k.1, k.2.1, sub _ k.2.2⟩
  · exact fun a ha index => sub _ (h a ha index)

/-- The largest set of formulas each of which follows from the set or has the form `a = a`. -/
def Unrefuted (φ : Formula Ordinal) : Prop :=
  ∃ T : Formula Ordinal → Prop, T φ ∧
    ∀ ψ, T ψ → ψ.Follows T ∨ ∃ a : Term Ordinal, a.WF ∧ ψ = .eq (.term a) (.term a)

namespace Unrefuted

theorem reason (h : Unrefuted φ) :
    φ.Follows Unrefuted ∨ ∃ a : Term Ordinal, a.WF ∧ φ = .eq (.term a) (.term a) :=
  have ⟨T, m, closed⟩ := h
  (closed φ m).imp_left (·.mono fun _ k => ⟨T, k, closed⟩)

theorem of_follows (h : φ.Follows Unrefuted) : Unrefuted φ :=
  ⟨fun ψ => Unrefuted ψ ∨ ψ = φ, .inr rfl, fun _ k =>
    (k.elim reason fun e => .inl (e ▸ h)).imp_left (·.mono fun _ => .inl)⟩

theorem eq_self (ha : a.WF) : Unrefuted (.eq (.term a) (.term a)) :=
  ⟨(· = .eq (.term a) (.term a)), rfl, fun _ e => .inr ⟨a, ha, e⟩⟩

theorem of_not_neg (h : ¬ Unrefuted φ.neg) : Unrefuted φ := by
  refine ⟨fun ψ => ¬ Unrefuted ψ.neg, h, fun ψ k => .inl ?_⟩
  have := mt of_follows k
  cases e : ψ.kind <;> simpa [Form.Follows, Form.kind_neg, e, Kind.neg, Form.inst_neg] using this

theorem excludedMiddle (φ : Formula Ordinal) : Unrefuted φ ∨ Unrefuted φ.neg :=
  Classical.or_iff_not_imp_right.2 of_not_neg

theorem and (h : Unrefuted φ) (k : Unrefuted ψ) : Unrefuted (.and φ ψ) :=
  of_follows fun a _ _ => show Unrefuted (if a.isZero then φ else ψ) by split <;> assumption

theorem or (hS : Settings.WF) (h : Unrefuted φ ∨ Unrefuted ψ) : Unrefuted (.or φ ψ) :=
  of_follows (h.elim (⟨0, .zero hS, rfl, ·⟩) (⟨1, .one hS, rfl, ·⟩))

/-- `c` is an index for the members of `a`, and meets its condition if it has one. -/
def Names (c a : Term Ordinal) : Prop :=
  c.WF ∧ a.members.has Ordinal.cmp c = true ∧ ∀ γ θ, a = .sep γ θ → Unrefuted (θ.subst 0 c)

theorem mem (h : Names c a) : Unrefuted (.mem (.term c) (.term a)) := by
  obtain ⟨wf, index, condition⟩ := h
  refine of_follows ?_
  cases a with
  | elem w =>
    cases c <;> simp only [Term.members, Index.has, Bool.false_eq_true] at index
    simp [Form.Follows, Form.kind, index, Form.index, Form.indices, Index.has]
  | stage => cases c <;> exact ⟨_, wf, index, eq_self wf⟩
  | sep γ θ => cases c <;> exact ⟨_, wf, index, (condition γ θ rfl).and (eq_self wf)⟩

theorem allIn (hS : Settings.WF) (h : ∀ c, Names c a → Unrefuted (φ.subst 0 c)) :
    Unrefuted (.allIn (.term a) φ) := by
  refine of_follows fun c wf index => ?_
  cases a with
  | elem | stage => exact h c ⟨wf, index, nofun⟩
  | sep γ θ =>
    exact or hS ((excludedMiddle (θ.subst 0 c)).symm.imp_right fun k =>
      h c ⟨wf, index, fun _ _ e => (Term.sep.inj e).2 ▸ k⟩)

theorem follows (hS : Settings.WF) (h : Unrefuted φ) : φ.Follows Unrefuted := by
  obtain k | ⟨a, -, rfl⟩ := h.reason
  · exact k
  · have subset : Unrefuted (.allIn (.term a) (.mem (.var 0) (.term a))) := allIn hS fun _ => mem
    exact fun _ _ _ => by rwa [Form.inst, ite_self]

theorem successor (hS : Settings.WF) (ha : a.WF) : Unrefuted (successorLemma a) := by
  have member {c : Term Ordinal} (wf : c.WF) (below : ∀ γ ∈ c.supp, γ < a.beta)
      (h : Unrefuted (.mem (.term c) (.term a)) ∨ Unrefuted (.eq (.term c) (.term a))) :
      Unrefuted (.mem (.term c) (.term a.successor)) :=
    mem ⟨wf, List.all_eq_true.2 fun γ m => beq_iff_eq.2 (below γ m),
      fun _ _ e => (Term.sep.inj e).2 ▸ or hS h⟩
  refine and (allIn hS fun c k => k.2.2 _ _ rfl) <| and
    (allIn hS fun c k => member k.1 (fun γ m => ?_) (.inl (mem k)))
    (member ha a.supp_lt_beta (.inr (eq_self ha)))
  cases a with
  | elem => cases c <;> first | cases k.2.1; done | cases m
  | stage δ | sep δ =>
    exact Ordinal.lt_trans (eq_of_beq (List.all_eq_true.1 k.2.1 γ m)) (Term.supp_lt_beta _ δ (by simp))

end Unrefuted

/-- The hypothesis of `Evident.sound` can be met, in every valid setting. -/
theorem interpretation_unrefuted (hS : Settings.WF) : Interpretation Unrefuted where
  excludedMiddle φ _ := Unrefuted.excludedMiddle φ
  calculus _ _ := ⟨Unrefuted.follows hS, Unrefuted.of_follows⟩
  successor _ := Unrefuted.successor hS

/-- The empty list is not evident, so no leaf has the empty sequent. -/
theorem Evident.ne_nil {Δ : List (Formula Ordinal)} (hS : Settings.WF) (h : Evident Δ) : Δ ≠ [] :=
  (h.sound (interpretation_unrefuted hS)).elim fun _ k => List.ne_nil_of_mem k.1

end Bachmann
