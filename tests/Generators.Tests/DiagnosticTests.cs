namespace OnOffQp.Tests;

/// <summary>Each case is a fault with its underlined text, and a near miss that must compile in silence. <see cref="Slips"/> has the marks.</summary>
public class DiagnosticTests
{
    private const string Tiny = "[Continuous] public partial Variable X { get; } [Minimize] Quadratic Goal => X.Square();";
    private const string Y = "public partial Variables Y { get; } [Constraint] Constraint UseY => Y.Sum() <= 1;";
    private const string Q = "public partial Quadratic Q { get; }";
    private const string Rule = "[Constraint] Constraint C => ";
    private const string Rules = "[Constraint] Constraints C => ";
    private const string Grid = "[Continuous(nameof(Assets), nameof(Periods))] public partial Variables G { get; } ";
    private const string Second = $"[OnOff(nameof(Held), MinWhenOn = 0)] {Y} ";
    private const string Open = $"[Model] partial class M {{ {Tiny} [Constraint] public virtual Constraint C => X <= 5; }}";
    private const string Face = "interface I { Variable X { get; } [Constraint] Constraint C => X >= 2; }";
    private const string Base = "class B { [«Constraint»] protected virtual Constraint? C() => null; }";
    private const string Toll = "public record Toll(double Cost); [Index] Toll[] Tolls => []; ";

    private const string Arcs = "public record Arc(string From, double Cost); [Index] Arc[] Arcs => [];"
        + "[Binary(nameof(Arcs))] public partial Variables Built { get; } [Constraint] Constraints Use => Built <= 1; ";

    private const string Pick = "[Binary(nameof(Assets))] public partial Variables Pick { get; } ";

    public static TheoryData<int, string> Cases => new()
    {
        { 1, $"[Model] public ‹¦partial ›class «M» {{ {Tiny} }}" },
        { 1, $"‹¦partial ›class «Outer» {{ [Model] partial class M {{ {Tiny} }} }}" },
        { 1, "[Binary] public ‹¦partial ›Variable «Z» { get; } [Constraint] Constraint C => Z <= 1;" },
        { 2, $"[Model] ‹file ¦›partial class «M» {{ {Tiny} }}" },
        { 2, $"[Model] ‹static ¦›partial class «M» {{ ‹¦{Tiny}› }}" },
        { 2, $"[Model] partial class «Result¦Results» {{ {Tiny} }}" },
        { 3, $"[Binary(«\"Asets\"¦nameof(Assets)»)] {Y}" },
        { 3, $"[QuadraticBlock(nameof(Weight), nameof(«Covarience¦Covariance»))] {Q}" },
        { 3, $"[OnOff(nameof(Held), MaxWhenOn = «\"0.5\"¦0.5»)] {Y}" },
        { 4, "[Binary(nameof(Assets))] public partial «Variable¦Variables» Y { get; } [Constraint] Constraint C => Y.Sum() <= 1;" },
        { 4, "[Data(nameof(Assets))] public ‹double[,]¦double[]›? «Cost» { get; init; }" },
        { 4, "[Index] public ‹double¦int› «Count» { get; init; }" },
        { 4, "[Constraint] ‹bool¦Constraint› «C» => ‹Lambda¦Held.Sum()› <= 1;" },
        { 4, "[Constraint‹¦(nameof(Assets))›] Constraint «C»(string asset) => Weight[asset] <= 1;" },
        { 4, "[Constraint(nameof(Assets))] Constraint C(‹double¦int› «asset») => Weight[‹0¦asset›] <= 1;" },
        { 4, "[Index] long[] Ids = []; [Constraint(nameof(Ids))] Constraint C(‹int¦long› «id») => Held.Sum() <= id;" },
        { 4, "[Minimize] ‹double¦Linear› «Goal» => 1;" },
        { 4, "public int «Result¦Outcome» => 1;" },
        { 4, $"[Binary(nameof(Assets), nameof(Periods), nameof(Assets), nameof(Periods)‹, nameof(¦›«Sectors¦»‹)¦›)] {Y}" },
        { 4, "[QuadraticBlock(nameof(Weight), nameof(Covariance))] public partial ‹Quadratics¦Quadratic› «Q» { get; }" },
        { 5, $"[Binary(nameof(«Mean¦Assets»))] {Y}" },
        { 5, $"[OnOff(nameof(Held), MaxWhenOn = nameof(«Sector¦Mean»))] {Y}" },
        { 5, $"[OnOff(nameof(Held), MinSize = «-0.1¦0.1»)] {Y}" },
        { 5, $"[DiagonalBlock(nameof(«Mean¦Weight»))] {Q}" },
        { 5, "[Data(nameof(Assets), Default = «0»)] public ‹List<double>¦Dictionary<string, double>› Cost { get; } = [];" },
        { 5, $"{Arcs}[OnOff(nameof(Built), MaxWhenOn = nameof(«Arc.From¦Arc.Cost»))] {Y}" },
        { 5, $"{Arcs}[OnOff(nameof(Held), Through = nameof(«Arc.Cost¦Arc.From»))] {Y}" },
        { 6, $"[OnOff(nameof(«Weight¦Held»))] {Y}" },
        { 6, $"[OnOff(«\"Chosen\"¦\"Held\"»)] {Y}" },
        { 6, $"[«OnOff»‹¦(nameof(Held))›] {Y}" },
        { 7, $"[QuadraticBlock(nameof(Weight), nameof(«Exposure¦Covariance»))] {Q}" },
        { 7, $"[SquaresBlock(nameof(Weight), nameof(Exposure), nameof(«Mean¦SectorCap»))] {Q}" },
        { 7, $"[FactorBlock(nameof(Weight), nameof(Covariance), nameof(«SectorCap¦Mean»), 0)] {Q}" },
        { 7, $"[OnOff(nameof(Held), MaxWhenOn = nameof(«SectorCap¦Mean»))] {Y}" },
        { 7, $"[OnOff(nameof(«Held»), nameof(Periods)‹¦, nameof(Assets)›)] {Y}" },
        { 7, $"[Binary(nameof(‹Periods¦Sectors›))] public partial Variables S {{ get; }} [OnOff(nameof(«S»), Through = nameof(Sector))] {Y}" },
        { 7, "[Data(nameof(«Assets»))] public Dictionary<‹int¦string›, double> Cost { get; } = [];" },
        { 7, $"{Rule}Weight.Dot(«SectorCap¦Mean») <= 1;" },
        { 7, $"{Rules}Weight.SumBy(Sector) <= «Mean¦SectorCap»;" },
        { 7, $"{Rules}«Exposure» * Weight‹.SumBy(Sector)¦› <= 1;" },
        { 7, $"{Rules}Exposure * Weight >= «Mean¦SectorCap»;" },
        { 7, "Linears Active => 2 * (Weight - Mean);"
            + "[Constraint] Constraint C() { var cap = ‹SectorCap¦Mean›; return Active.Abs().Dot(«cap») <= 1; }" },
        { 7, $"{Grid}{Rules}G.‹ColumnSums¦RowSums›() <= «Weight»;" },
        { 7, $"{Grid}{Rules}G <= «SectorCap¦Mean»;" },
        { 7, $"{Grid}{Rule}«G»[\"a\"‹¦, 0›] <= 1;" },
        { 7, $"{Grid}{Rule}G[\"a\", «\"b\"¦1»] <= 1;" },
        { 7, "[Constraint(nameof(‹Sectors¦Assets›))] Constraint C(int i) => Weight[«i»] <= 1;" },
        { 7, $"{Arcs}[OnOff(nameof(‹Held¦Built›), MaxWhenOn = nameof(«Arc.Cost»))] {Y}" },
        { 7, $"{Arcs}{Rule}‹Weight¦Built›.Dot(«a => a.Cost») <= 1;" },
        { 7, $"{Rules}«Mean * Weight¦Covariance * Weight» <= 1;" },
        { 7, $"{Rules}«Weight * Mean¦Weight.Times(Mean)» <= 1;" },
        { 7, $"{Grid}{Rules}G[.., ^1] <= «G[0, ..]¦G[.., 0]»;" },
        { 7, $"{Grid}{Rules}Held.Implies(«G.ColumnSums() <= 1¦G <= 1»);" },
        { 7, $"{Grid}[QuadraticBlock(nameof(G), nameof(Covariance))] partial Quadratics Q {{ get; }} {Rules}Q <= «Mean¦new double[Periods]»;" },
        { 8, $"[OnOff(nameof(Held), MinWhenOn = «0.6¦0.5», MaxWhenOn = 0.5)] {Y}" },
        { 8, $"[Integer(nameof(Assets), Min = «0.2¦0», Max = 0.8)] {Y}" },
        { 8, $"[OnOff(nameof(Held), MinWhenOn = -0.1, MaxWhenOn = 0.2, MinSize = «0.3¦0.2»)] {Y}" },
        { 9, $"[OnOff(nameof(Held), MinWhenOn = -1)] {Y} [DiagonalBlock(nameof(Y), Relaxation = «Relaxation.Conic¦Relaxation.Hull»)] {Q}" },
        { 9, $"[OnOff(nameof(Held)‹¦, MinWhenOn = nameof(Mean)›)] {Y} [DiagonalBlock(nameof(Y), Relaxation = «Relaxation.Conic»)] {Q}" },
        { 10, "[Model] partial class «M» { ‹¦[Minimize] ›Linear Goal => 0; }" },
        { 10, "[Model] abstract partial class B; [Model] partial class «M» : B { ‹¦[Minimize] ›Linear Goal => 0; }" },
        { 11, "[Minimize] Quadratic Goal => Risk; [«Maximize¦Obsolete»] Linear Gain => Weight.Dot(Mean);" },
        { 12, $"{Second}[PairBlock(nameof(Weight), nameof(Y), 1, «-2.1¦-2», 4)] {Q}" },
        { 12, $"[DiagonalBlock(nameof(Weight), «-1¦0»)] {Q}" },
        { 13, "[Maximize] Quadratic Goal => Weight.Dot(Mean) ‹+¦-› 2 * «Risk»;" },
        { 13, "[Minimize] Quadratic Goal => ‹-¦Lambda * -›«Risk»;" },
        { 13, "[Minimize] Quadratic Goal => ‹1¦Risk› - «Weight.SumOfSquares()» / 2;" },
        { 13, $"[«Maximize¦Minimize», DiagonalBlock(nameof(Weight))] {Q}" },
        { 13, $"{Rule}«Risk» ‹>=¦<=› 0.1;" },
        { 13, $"{Rule}Held.Sum() ‹<=¦>=› «Weight[0] * Weight[0]»;" },
        { 13, $"{Rule}«Weight[0].Square()¦Weight[0]» == 1;" },
        { 13, $"Quadratic Total => Risk + Assets.Sum(a => Weight[a].Square()); {Rule}‹¦-›«Total» >= -1;" },
        { 13, "[Constraint] Constraint C() { var q = Risk; ‹¦q = -q; ›return «q» >= -1; }" },
        { 13, $"{Rule}«Weight.Max()» ‹>=¦<=› 0.4;" },
        { 13, $"{Rule}«Weight.Min()» ‹==¦>=› 0.1;" },
        { 13, $"{Rules}«Weight.Square()» ‹>=¦<=› 0.1;" },
        { 13, $"{Rule}Held[0].Implies(1 ‹<=¦>=› 2m * «Weight.Norm()»);" },
        { 13, $"{Rule}«Weight[0].Sqrt()¦Risk.Sqrt()» <= 1;" },
        { 13, $"{Rule}«Weight[0].Min(0.5)¦Weight[0].Max(0.5)».Max(Weight[1]) <= 1;" },
        { 13, $"{Grid}{Rule}«G.Abs()¦Weight.Abs()».Sum() >= G.Sum();" },
        { 13, "[Minimize] Quadratic Goal => Risk ‹-¦+› «(Weight - Mean).Max(0)».Sum() / 2;" },
        { 13, "[Maximize] Linear Goal => Weight.Dot(Mean) ‹+¦-› «Math.Sqrt(Risk)»;" },
        { 13, "[Maximize] Linear Goal => «Assets.Max(a => Weight[a])¦Assets.Min(a => Weight[a])»;" },
        { 13, "[Model] partial class B { [Continuous] public partial Variable X { get; } [Minimize] protected virtual Linear Goal => X; }"
            + "[Model] partial class M : B { protected override Linear Goal => «X.Min(1)¦X.Max(1)»; }" },
        { 14, $"{Rule}«Math.Pow(Weight[0], 3)¦Math.Pow(Weight[0], 2)» <= 1;" },
        { 14, "[Minimize] Quadratic Goal => 1 + «Weight[0] * Weight[1] * Weight[2]¦Weight[0] * Weight[1] * Mean[2]»;" },
        { 14, $"{Rule}«Weight[0] / Weight[1]¦Weight[0] / Mean[1]» <= 1;" },
        { 14, "[Minimize] Quadratic Goal() { var q = Risk; «q *= Held[0]¦q *= 2»; return q; }" },
        { 15, $"{Rule}Held.Sum() «<¦<=» 5;" },
        { 15, $"{Rules}Weight «>¦>=» Mean;" },
        { 15, $"{Rule}Weight[0] «!=¦==» 0;" },
        { 16, "[Continuous] public partial Variable «Spare» { get; } string Name => nameof(Spare); ‹¦[Constraint] Constraint C => Spare <= 1;›" },
        { 16, "[Continuous] public partial Variable «Spare» { get; }"
            + "‹¦public Func<M, Constraint>? F { get; init; } [Constraint] Constraint? C => F?.Invoke(this);›" },
        { 17, "‹¦[Constraint] ›Constraint «Budget» => Weight.Sum() == 1;" },
        { 17, "IEnumerable<Constraint> «Caps»(int i) => [Weight[i] <= 1]; ‹¦[Constraint] IEnumerable<Constraint> C => Caps(0);›" },
        { 17, "‹¦[Constraint] ›Constraint «Sum» => Weight.Sum() == 1;" },
        { 18, $"[Continuous(nameof(Assets), Min = 0)] {Y} {Rules}Y <= «1000 * Held¦1000 * Weight»;" },
        { 18, $"[Continuous(nameof(Assets), Min = 0)] {Y} [Constraint(nameof(Assets))] Constraint C(int i) => Y[i] ‹-¦+› «Mean[i] * Held[i]» <= 0;" },
        { 18, $"{Rules}«Held * 1e6¦Held * 0.5» >= Weight.Abs();" },
        { 19, $"{Pick}[OnOff(nameof(Pick), MinWhenOn = ‹0¦0.01›)] {Y} {Rule}«Pick.Sum()» >= 6;" },
        { 19, $"{Pick}[OnOff(nameof(Pick)‹¦, MinSize = 0.01›)] {Y} {Rule}Lambda == «Pick.Sum()»;" },
        { 19, $"{Pick}[OnOff(nameof(Pick))] {Y} {Rules}«Pick.SumBy(Sector)» ‹>=¦<=› 2;" },
        { 20, $"{Rule}Weight.Dot(«Assets¦Mean.ToList()») <= 1;" },
        { 20, $"{Rules}Weight <= «Held.Select(held => held)¦Mean.Select(mean => (decimal)mean)»;" },
        { 20, $"{Arcs}{Rule}Built.Dot(«a => a.From¦a => a.Cost») <= 1;" },
        { 21, $"{Open} ‹¦[Model] ›partial class «G» : M {{ [Binary] public partial Variable Z {{ get; }} [Constraint] Constraint D => X >= Z; }}" },
        { 21, $"‹¦[Model] ›partial class «M» {{ {Tiny} [Binary] public partial Variable Z {{ get; }} {Rule}X <= Z + 1; }}" },
        { 22, $"{Open} class G : M {{ [«Constraint¦Obsolete»] Constraint Floor => X >= 2; }}" },
        { 22, $"{Open} class G : M {{ [«Constraint»] public ‹new¦override› Constraint C => X >= 2; }}" },
        { 22, $"{Open} class G : M {{ [«Maximize¦Constraint»] public override Constraint C => X >= 2; }}" },
        { 22, $"{Open} ‹¦[Model] partial ›class G : M {{ [«Constraint»] Constraint Floor => X >= 2; }}" },
        { 22, $"[Model] partial class B {{ {Tiny} [«Constraint»] Constraint C => X <= 5; }}"
            + "[Model] partial class M : B { [Constraint] Constraint ‹C¦D› => X >= 2; }" },
        { 22, "[Model] partial class B { [Continuous(Min = 0)] public virtual partial Variable X { get; } [Minimize] Linear Goal => X; }"
            + "[Model] partial class M : B { [«Continuous(Min = 1)¦Continuous(Min = 0)»] public override Variable X => base.X; }" },
        { 22, $"{Open} interface I {{ [Constraint] Constraint ‹D¦C› => (Linear)0 <= 1; }} class «G» : M, I;" },
        { 22, $"{Face} [Model] partial class «M» : I {{ {Tiny} ‹¦[Constraint] public Constraint C => X >= 2;› }}" },
        { 22, $"{Face} [Model] partial class «M» : I {{ {Tiny} ‹¦[Constraint] ›public Constraint C => X >= 2; }}" },
        { 22, $"{Base} [Model] partial class M : B {{ {Tiny} protected ‹new¦override› Constraint? C() => X >= 2; }}" },
        { 22, $"{Base} [Model] partial class M : B {{ {Tiny} int ‹C¦D›(int i) => i; }}" },
        { 22, "interface I { Constraint C { get; } }"
            + $"[Model] partial class M : I {{ {Tiny} [«Constraint»] ‹Constraint I.C¦public Constraint C› => X >= 2; }}" },
        { 22, "‹¦[Constraint] ›Constraint C { ‹[¦›«Constraint¦»‹] ¦›get => Weight.Sum() <= 1; }" },
        { 22, "[«Constraint¦Obsolete»] double this[int i] => i;" },
        { 22, "[‹field: ¦›«Index»] public int Count { get; init; }" },
        { 22, "[Constraint] Constraint C() { return D(); [«Constraint¦System.Diagnostics.DebuggerHidden»] Constraint D() => Held.Sum() <= 1; }" },
        { 22, "‹¦abstract ›class Limits(M m) { [«Constraint»] protected Constraint C => m.Held.Sum() <= 1; }" },
        { 22, "public class Limits(M m) { [«Constraint»] ‹¦protected ›Constraint C => m.Held.Sum() <= 1; }" },
        { 22, $"‹static ¦›class B {{ [«Index»] public static int N => 1; }} [Model] partial class M‹¦ : B› {{ {Tiny} }}" },
        { 23, "[Constraint] Constraint C() { var «floor» = Weight[0] >= 0.1; return Weight[0] <= 1‹¦ & floor›; }" },
        { 23, "[Constraint] IEnumerable<Constraint> C() { ‹¦yield return ›«Held[0].Implies(Held[1])»; yield return Held[2]; }" },
        { 23, "[Constraint] List<Constraint> C() { List<Constraint> «all» = []; all.Add(Weight[0] <= 1); return ‹[]¦all›; }" },
        { 24, $"{Rule}«Weight[0]¦Held[0]».Implies(Held[1]);" },
        { 24, $"{Rule}(«Weight[0] >= 0.1¦Held[0] == 1»).Implies(Weight[1] <= 0.2);" },
        { 24, $"{Rule}Held[0].Implies(«Weight[1]¦Weight[1] <= 0.2»);" },
        { 24, $"{Rule}!«Weight[0]¦Held[0]» | Held[1];" },
        { 24, $"{Rule}«Weight.Sum()¦Weight.Sum() == 1»;" },
        { 24, $"{Rule}«Weight¦Held».Count(w => w >= 0.1) <= 3;" },
        { 25, $"{Rule}Held[0] «||¦|» Held[1];" },
        { 25, "[Constraint] Constraint? C() { if («Weight[0] >= 0.1¦Lambda >= 0.1») return Held[1]; return null; }" },
        { 25, $"[Continuous] partial Variable X {{ get; }} {Rule}«new[] {{ X, X }}.Max()¦new Linear[] {{ X, X }}.Max()» <= 1;" },
        { 26, $"{Arcs}{Toll}{Rule}Built.Dot(«a¦(Arc a)» => a.Cost) <= 1;" },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task The_fault_is_underlined_and_its_near_miss_is_silent(int number, string text)
    {
        var marked = Slips.InModel(text);
        var found = Assert.Single(
            await new Build(Slips.Wrong(marked)).Diagnostics(), diagnostic => !diagnostic.Id.StartsWith("CS", StringComparison.Ordinal));
        var span = found.Location.SourceSpan;
        Assert.Equal($"OOQ{number:000}", found.Id);
        Assert.Equal(Slips.Underlined(marked), (span.Start, Slips.Wrong(marked).Substring(span.Start, span.Length)));
        Assert.Empty(await new Build(Slips.Right(marked)).Diagnostics());
    }

    [Fact]
    public async Task A_fault_in_an_attribute_is_not_buried_under_the_compilers_errors() =>
        Assert.Equal("OOQ006", Assert.Single(await new Build(Slips.InModel($"[OnOff(nameof(Weight))] {Y}")).Diagnostics()).Id);
}
