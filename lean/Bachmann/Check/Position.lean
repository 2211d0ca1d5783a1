module
public import Bachmann.Check.Ordinal
public import Bachmann.Spec.Basic

/-!
# Fast look-up of the nodes of the proof P, and well-formedness
-/

@[expose] public noncomputable section
namespace Bachmann.Check

/-- Gives a numeral one form, whatever computed it. -/
def normalTerm (a : Term Ordinal) : Value (Term Ordinal) :=
  (numeral a).rec ⟨a⟩ fun n => (literal n).rec fun n => ⟨.elem (.nat n)⟩

@[simp] theorem normalTerm_eq (a : Term Ordinal) : normalTerm a = ⟨a⟩ := by
  rw [normalTerm]
  cases found : numeral a with
  | none => rfl
  | some n => rw [numeral_sound found]; rfl

def normalSequent (Γ : List (Formula Ordinal)) : Value (List (Formula Ordinal)) :=
  Γ.rec ⟨[]⟩ fun φ _ rest => (normal φ).rec fun φ => cons φ rest

@[simp] theorem normalSequent_eq (Γ : List (Formula Ordinal)) : normalSequent Γ = ⟨Γ⟩ := by
  induction Γ <;> simp_all [normalSequent]

def normalRule (r : Rule) : Value Rule :=
  r.rec (fun Δ => (normalSequent Δ).rec fun Δ => ⟨.truth Δ⟩)
    (fun φ => (normal φ).rec fun φ => ⟨.conj φ⟩)
    (fun φ a => (normal φ).rec fun φ => (normalTerm a).rec fun a => ⟨.disj φ a⟩)
    (fun φ => (normal φ).rec fun φ => ⟨.cut φ⟩) (fun φ => (normal φ).rec fun φ => ⟨.refl φ⟩)
    fun a => (normalTerm a).rec fun a => ⟨.rep a⟩

@[simp] theorem normalRule_eq (r : Rule) : normalRule r = ⟨r⟩ := by cases r <;> simp [normalRule]

abbrev zero : Term Ordinal := .elem (.nat (nat_lit 0))
abbrev one : Term Ordinal := .elem (.nat (nat_lit 1))

theorem zero_eq : zero = 0 := rfl
theorem one_eq : one = 1 := rfl

/-- An optional `Position`. A search node also keeps its length, and its label backwards. -/
inductive Place
  | nowhere
  | search (n : Nat) (σ : List (Term Ordinal)) (Γ Δ : List (Formula Ordinal))
  | inAxiom (D : Derivation)

def Place.of : Option Position → Place
  | none => nowhere
  | some (.search σ Γ) => search σ.length σ Γ Γ.reverse
  | some (.inAxiom D) => inAxiom D

variable [Settings]

def axiomAt (n : Nat) : Value (Formula Ordinal) := normal (Ax n)

def enumerated (x : List Ordinal) (n : Nat) : Value (Term Ordinal) := normalTerm (Term.en cmp x n)

def isTerm (a : Term Ordinal) : Bool := (numeral a).rec (a.wf cmp) fun n => Settings.base.has (.nat n)

@[simp] theorem isTerm_eq (a : Term Ordinal) : isTerm a = a.wf Ordinal.cmp := by
  rw [isTerm, cmp_eq]
  cases found : numeral a with
  | none => rfl
  | some n => rw [numeral_sound found]; rfl

def index (φ : Formula Ordinal) (a : Term Ordinal) : Bool := φ.index cmp a

@[simp] theorem index_eq (φ : Formula Ordinal) (a : Term Ordinal) :
    index φ a = φ.index Ordinal.cmp a := by simp [index]

def isConj (φ : Formula Ordinal) : Bool := sameKind φ.kind .conj

@[simp] theorem isConj_eq (φ : Formula Ordinal) : isConj φ = decide (φ.kind = .conj) := by
  simp [isConj]

def move (n : Nat) (σ : List (Term Ordinal)) (Γ : List (Formula Ordinal)) : Search.Move Ordinal :=
  (literal (Nat.div n 2)).rec fun k => (Nat.beq (Nat.mod n 2) 0).rec
    (Γ[(scheduleAt k).1]?.rec .idle fun φ => (isConj φ).rec
      ((suppOfPath (σ.take (scheduleAt k).2.1)).rec fun x =>
        (literal (scheduleAt k).2.2).rec fun m => (enumerated x m).rec fun b =>
          (index φ b).rec .idle (.witness φ b))
      (.split φ))
    (.assume k)

@[simp] theorem move_eq (σ : List (Term Ordinal)) (Γ : List (Formula Ordinal)) :
    move σ.length σ Γ = Search.move Ordinal.cmp σ Γ := by
  have div : σ.length.div 2 = σ.length / 2 := rfl
  have mod : σ.length.mod 2 = σ.length % 2 := rfl
  simp only [move, literal_eq, div, mod, Search.move]
  cases Γ[(scheduleAt (σ.length / 2)).1]? <;> simp [enumerated]

def descend (n : Nat) (σ : List (Term Ordinal)) (a : Term Ordinal) (Γ Δ : List (Formula Ordinal)) :
    Place :=
  (literal n.succ).rec fun n => (append σ [a]).rec fun σ => .search n σ Γ Δ

def descendWith (n : Nat) (σ : List (Term Ordinal)) (a : Term Ordinal)
    (Γ Δ : List (Formula Ordinal)) (φ : Value (Formula Ordinal)) : Place :=
  φ.rec fun φ => (append Γ [φ]).rec fun Γ => descend n σ a Γ (φ :: Δ)

def searchChild (a : Term Ordinal) (n : Nat) (σ : List (Term Ordinal))
    (Γ Δ : List (Formula Ordinal)) : Place :=
  (both (Nat.beq (Nat.mod n 2) 0) a.isOne).rec
    ((move n σ Γ).rec
      (fun k => a.isZero.rec .nowhere (descendWith n σ a Γ Δ ((axiomAt k).rec neg)))
      (fun φ => (both (isTerm a) (index φ a)).rec .nowhere (descendWith n σ a Γ Δ (inst a φ)))
      (fun φ b => a.isZero.rec .nowhere (descendWith n σ a Γ Δ (inst b φ)))
      (a.isZero.rec .nowhere (descend n σ a Γ Δ)))
    ((literal (Nat.div n 2)).rec fun k => .inAxiom (.ofAxiom k))

def admits (a : Term Ordinal) (r : Rule) : Bool :=
  r.rec (fun _ => false) (fun φ => index φ a) (fun _ _ => a.isZero)
    (fun _ => either a.isZero a.isOne) (fun _ => a.isZero) (sameTerm a)

@[simp] theorem admits_eq (a : Term Ordinal) (r : Rule) : admits a r = r.admits a := by
  cases r <;> simp [admits, Rule.admits]

def axiomChild (a : Term Ordinal) (D : Derivation) : Place :=
  D.rec (fun _ => .nowhere) fun _ r _ premise _ =>
    (normalRule r).rec fun r => (both (isTerm a) (admits a r)).rec .nowhere (.inAxiom (premise a))

def child (a : Term Ordinal) (p : Place) : Place := p.rec .nowhere (searchChild a) (axiomChild a)

theorem child_eq (a : Term Ordinal) (p : Option Position) :
    child a (.of p) = .of (p.bind (Position.child a)) := by
  match p with
  | none | some (.inAxiom (.leaf _)) => rfl
  | some (.inAxiom (.node _ r _ _)) =>
    rw [show ∀ D, child a (.of (some (.inAxiom D))) = axiomChild a D from fun _ => rfl]
    simp only [axiomChild, normalRule_eq, bool_rec, both_eq, isTerm_eq, admits_eq, Option.bind_some,
      Position.child]
    split <;> rfl
  | some (.search σ Γ) =>
    have div : σ.length.div 2 = σ.length / 2 := rfl
    have mod : σ.length.mod 2 = σ.length % 2 := rfl
    change searchChild _ _ _ _ _ = _
    simp only [searchChild, div, mod, move_eq, Option.bind_some, Position.child, bool_rec, both_eq,
      nat_beq, Bool.and_eq_true, decide_eq_true_eq]
    split
    · rfl
    · cases Search.move Ordinal.cmp σ Γ <;>
        simp only [Search.Move.child, isTerm_eq, index_eq, Bool.and_eq_true] <;> split <;>
        simp [Place.of, descendWith, descend, axiomAt]

def placeRev (ρ : List (Term Ordinal)) : Place := ρ.rec (.search 0 [] [] []) fun a _ => child a

/-- The node at `σ`. The kernel remembers the node of each prefix, as a tail of the reversed path. -/
def place (σ : List (Term Ordinal)) : Place := (reverseOnto σ []).rec placeRev

theorem locate_reverse_cons (a : Term Ordinal) (ρ : List (Term Ordinal)) :
    Position.locate (a :: ρ).reverse = (Position.locate ρ.reverse).bind (Position.child a) := by
  simp only [Position.locate, List.reverse_cons, List.foldl_append, List.foldl_cons, List.foldl_nil]

theorem place_eq (σ : List (Term Ordinal)) : place σ = .of (Position.locate σ) := by
  suffices ∀ ρ, placeRev ρ = .of (Position.locate ρ.reverse) by simp [place, this]
  intro ρ
  induction ρ with
  | nil => rfl
  | cons a ρ ih => rw [locate_reverse_cons, ← child_eq, ← ih]; rfl

def ruleAt (p : Place) : Value Rule :=
  p.rec ((axiomAt 0).rec fun φ => ⟨.cut φ⟩)
    (fun n σ Γ _ => (move n σ Γ).rec (fun k => (axiomAt k).rec fun φ => ⟨.cut φ⟩)
      (fun φ => ⟨.conj φ⟩) (fun φ b => ⟨.disj φ b⟩) ⟨.rep zero⟩)
    fun D => normalRule (Position.inAxiom D).rule

theorem ruleAt_eq (p : Option Position) : ruleAt (.of p) = ⟨(p.getD .root).rule⟩ := by
  match p with
  | none => simp [ruleAt, Place.of, axiomAt, Position.root, Position.rule, Search.move]
  | some (.inAxiom _) => exact normalRule_eq _
  | some (.search σ Γ) =>
    simp only [ruleAt, Place.of, move_eq, axiomAt, normal_eq, Option.getD_some, Position.rule]
    cases Search.move Ordinal.cmp σ Γ <;> rfl

def isNode (σ : List (Term Ordinal)) : Bool := (place σ).rec false (fun _ _ _ _ => true) fun _ => false

theorem label_of_locate {ρ τ : List (Term Ordinal)} {Γ : List (Formula Ordinal)}
    (h : Position.locate ρ.reverse = some (.search τ Γ)) :
    τ = ρ.reverse ∧ Search.labelRev Ordinal.cmp ρ = some Γ := by
  induction ρ generalizing τ Γ with
  | nil => cases h; exact ⟨rfl, rfl⟩
  | cons a ρ ih =>
    rw [locate_reverse_cons] at h
    obtain ⟨p, hp, h⟩ := Option.bind_eq_some_iff.1 h
    match p with
    | .inAxiom (.leaf _) => cases h
    | .inAxiom (.node ..) => rw [Position.child] at h; split at h <;> cases h
    | .search .. =>
      obtain ⟨rfl, hΓ⟩ := ih hp
      rw [Position.child] at h
      split at h
      · cases h
      · obtain ⟨Δ, hΔ, h⟩ := Option.map_eq_some_iff.1 h
        cases h
        simp [Search.labelRev, hΓ, hΔ]

theorem isNode_sound {σ : List (Term Ordinal)} (h : isNode σ = true) :
    Search.isNode Ordinal.cmp σ = true := by
  rw [isNode, place_eq] at h
  match hp : Position.locate σ with
  | none | some (.inAxiom _) => rw [hp] at h; cases h
  | some (.search ..) =>
    rw [← σ.reverse_reverse] at hp
    simp [Search.isNode, Search.label, (label_of_locate hp).2]

/-! ## Well-formedness -/

def descending (l : List Ordinal) : Bool :=
  l.rec true fun s m rest => both rest (m.rec true fun t _ _ => le t s)

theorem descending_sound {l : List Ordinal} (h : descending l = true) :
    l.Pairwise fun s t => t ≤ s := by
  induction l with
  | nil => exact .nil
  | cons s l ih =>
    change both (descending l) _ = true at h
    rw [both_eq, Bool.and_eq_true] at h
    match l, ih h.1, h.2 with
    | [], _, _ => simp
    | t :: l, rest, first =>
      have first : t ≤ s := by simpa using first
      exact .cons (List.forall_mem_cons.2
        ⟨first, fun r m => Ordinal.le_trans (List.rel_of_pairwise_cons rest m) first⟩) rest

def wfStep (wf : Ordinal → Bool) (s : Ordinal) : Bool :=
  (shape s).rec
    (fun l => both (all wf l) <| both (descending l) <|
      l.rec true fun t m _ => m.rec (!t.isEpsilon) fun _ _ _ => true)
    true
    (fun γ => both (wf γ) <| both (lt γ .Omega) <|
      (shape γ).rec (fun _ => true) true (fun _ => true) (fun _ => false) fun _ => true)
    wf fun σ => (suppOfPath σ).rec fun x => both (all (fun γ => both (wf γ) (lt γ .Omega)) x) (isNode σ)

def wfAt (n : Nat) : Ordinal → Bool := n.rec (fun _ => false) fun _ => wfStep

def wfOrdinal (s : Ordinal) : Bool := wfAt depth s

theorem wfOrdinal_sound {s : Ordinal} : wfOrdinal s = true → s.WF := by
  unfold wfOrdinal
  generalize depth = n
  induction n generalizing s with
  | zero => nofun
  | succ n ih =>
    change wfStep (wfAt n) s = true → _
    intro h
    cases s with
    | Omega => exact .Omega
    | thetabar s => exact .thetabar (ih h)
    | sum l =>
      simp only [wfStep, shape, both_eq, all_eq, Bool.and_eq_true, List.all_eq_true] at h
      refine .sum (fun s m => ih (h.1 s m)) (descending_sound h.2.1) ?_
      match l, h.2.2 with
      | [], _ | _ :: _ :: _, _ => rfl
      | [t], h => cases t <;> first | rfl | cases h
    | eps γ =>
      simp only [wfStep, shape, both_eq, lt_eq, Bool.and_eq_true, decide_eq_true_eq] at h
      refine .eps (ih h.1) h.2.1 ?_
      cases γ <;> first | rfl | cases h.2.2
    | Eps σ =>
      simp [wfStep, shape] at h
      exact .Eps (fun γ m => ih (h.1 γ m).1) (fun γ m => (h.1 γ m).2) (isNode_sound h.2)

def isStage (γ : Ordinal) : Bool := both (wfOrdinal γ) (lt γ .Omega)

theorem isStage_sound {γ : Ordinal} (h : isStage γ = true) : γ.IsStage := by
  simp [isStage] at h
  exact ⟨wfOrdinal_sound h.1, h.2⟩

def wfTerm (a : Term Ordinal) : Bool := both (isTerm a) ((termSupp a).rec (all isStage))

theorem wfTerm_sound {a : Term Ordinal} (h : wfTerm a = true) : a.WF := by
  simp [wfTerm] at h
  exact ⟨h.1, fun γ m => isStage_sound (h.2 γ m)⟩

def wfFormula (φ : Formula Ordinal) : Bool := closedWith wfTerm φ 0

theorem wfFormula_sound {φ : Formula Ordinal} (h : wfFormula φ = true) : φ.WF := by
  simp [wfFormula] at h
  exact ⟨h.1, fun a m => wfTerm_sound (h.2 a m)⟩

end Bachmann.Check
