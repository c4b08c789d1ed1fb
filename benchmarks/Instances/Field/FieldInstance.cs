using System.Globalization;
using System.Reflection;

namespace OnOffQp.Benchmarks.Field;

/// <summary>A kind at some size, named as in commit-50 or ridge-1000x700.</summary>
internal sealed record FieldInstance(Kind Kind, string Size)
{
    public static FieldInstance[] Standard { get; } =
        [.. Kind.All.Where(kind => kind.IsStandard).SelectMany(kind => kind.Sizes.Select(size => new FieldInstance(kind, size)))];

    public string Name => $"{Kind.Name}-{Size}";

    public int[] Numbers => Array.ConvertAll(Size.Split('x'), text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0);

    public FieldInstance Smallest => this with { Size = Kind.Sizes[0] };

    /// <summary>Null unless the name is a kind with all of its sizes.</summary>
    public static FieldInstance? Named(string name) => Kind.All.Where(kind => name.StartsWith($"{kind.Name}-", StringComparison.Ordinal))
        .Select(kind => new FieldInstance(kind, name[(kind.Name.Length + 1)..]))
        .FirstOrDefault(instance => instance.Numbers.Length == instance.Smallest.Numbers.Length && instance.Numbers.All(number => number > 0));

    /// <summary>The instance of this name, or else the standard ones whose names start so.</summary>
    public static FieldInstance[] Matching(string word) =>
        Named(word) is { } named ? [named] : Array.FindAll(Standard, instance => instance.Name.StartsWith(word, StringComparison.Ordinal));

    public Instance Draw(int seed)
    {
        var model = Kind.Draw(seed, Numbers);

        // Each model has a generated Solve of its own, and no interface has it.
        var solve = model.GetType().GetMethod(nameof(Smoothing.Solve))!;
        return Instance.Of(Name, model, options =>
            (SolveResult)solve.Invoke(model, BindingFlags.DoNotWrapExceptions, null, [options, null, CancellationToken.None], null)!);
    }
}
