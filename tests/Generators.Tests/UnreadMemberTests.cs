using System.Runtime.Loader;
using Microsoft.CodeAnalysis;

namespace OnOffQp.Tests;

/// <summary>What the compiler cannot see, or was not asked to check, is refused when the model is solved.</summary>
public class UnreadMemberTests
{
    private const string Body = "[Continuous] public partial Variable X { get; } [Minimize] Quadratic Goal => X.Square();";
    private const string Model = $"[Model] public partial class F {{ {Body} [Constraint] public virtual Constraint Limit => X >= 1; }}";
    private const string Hidden = $"[Model] public partial class F {{ {Body} [Constraint] Constraint Limit => X >= 3; }}";

    private const string Keyed = "[Model] public abstract partial class F { protected int Most => 3;"
        + "[Binary(nameof(DayOfWeek))] public partial Variables On { get; } [Constraint] Constraint Two => On.Sum() <= 2; }";

    private const string OnBase = $"[Model] public partial class G : B {{ {Body} protected override Linear Amount => X; }}";
    private const string Base = "public abstract class B { protected abstract Linear Amount { get; } [Constraint] ";
    private const string Floor = "Constraint Floor => Amount >= 2; }";

    [Theory]
    [InlineData(Model, "public class G : F { [Constraint] Constraint Floor => X >= 2; }", "G.Floor")]
    [InlineData(Model, "public class H : F { [Maximize] Linear Gain() => X; } public class G : H;", "H.Gain")]
    [InlineData(Model, "public class G : F { [Constraint] public new Constraint Limit => X >= 2; }", "G.Limit")]
    [InlineData(Model, "interface I { Variable X { get; } [Constraint] Constraint Floor => X >= 2; } public class G : F, I;", "I.Floor")]
    [InlineData($"{Base} private {Floor}", OnBase, "B.Floor")]
    [InlineData($"{Base} internal {Floor}", OnBase, "B.Floor")]
    [InlineData(Hidden, "[Model] public partial class G : F { [Constraint] Constraint Limit => X >= 2; }", "F.Limit")]
    public void An_unread_member_is_named_at_each_solve(string library, string user, string member)
    {
        var solve = Load(library, user);
        string[] messages = [Assert.Throws<ModelException>(() => solve()).Message, Assert.Throws<ModelException>(() => solve()).Message];
        Assert.All(messages, message => Assert.StartsWith($"G: the attribute on {member} is not read", message, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Model, "public class G : F { public int Tag => 1; }", 1)]
    [InlineData(Model, "public class G : F { public override Constraint Limit => X >= 2; }", 4)]
    [InlineData(Model, "public class G : F { [Constraint] public override Constraint Limit => X >= 2; }", 4)]
    [InlineData(Model, "interface I { [Constraint] Constraint Limit { get; } } public class G : F, I;", 1)]
    [InlineData($"{Base} protected {Floor}", OnBase, 4)]
    [InlineData($"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"User\")] {Base} internal {Floor}", OnBase, 4)]
    [InlineData(Hidden, "[Model] public partial class G : F { [Constraint] Constraint Cap => X <= 5; }", 9)]
    [InlineData(Hidden, "[Model] public partial class G : F { [Minimize] Linear Goal => 2 * X; }", 6)]
    [InlineData(Keyed, "[Model] public partial class G : F { [OnOff(nameof(On), MaxWhenOn = nameof(Most))] partial Variables Y { get; }"
        + "[Maximize] Linear Goal => Y[DayOfWeek.Monday] + Y.Sum(); }", 9)]
    public void A_class_whose_members_are_all_read_is_solved(string library, string user, double optimum) =>
        Assert.Equal(optimum, Load(library, user)(), 1e-5);

    /// <summary>Compiles two assemblies without the analyzer, and gives the function that solves the second one's class G.</summary>
    private static Func<double> Load(string library, string user)
    {
        const string Entry = "public static class Entry { public static double Run() => new G().Solve().Objective!.Value; }";
        var first = Image(Build.Compile(library).WithAssemblyName("Library"));
        var second = Image(Build.Compile(user, Entry).AddReferences(MetadataReference.CreateFromImage(first)));
        var context = new AssemblyLoadContext(null);
        context.LoadFromStream(new MemoryStream(first));
        return context.LoadFromStream(new MemoryStream(second)).GetType("Entry")!.GetMethod("Run")!.CreateDelegate<Func<double>>();
    }

    private static byte[] Image(Compilation input)
    {
        using var image = new MemoryStream();
        Assert.DoesNotContain(new Build(input).Output.Emit(image).Diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        return image.ToArray();
    }
}
