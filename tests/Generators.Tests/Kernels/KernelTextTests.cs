using System.Globalization;
using OnOffQp.Generators.Kernels;

namespace OnOffQp.Tests.Kernels;

public class KernelTextTests
{
    private static readonly KernelShape LiteralPair =
        new(KernelRelaxation.Conic, KernelPairs.OwnSwitches, new(0, 1)) { Second = new(0.25, 2), Cost = new(4, -1, 2.5) };

    [Fact]
    public Task A_literal_pair_has_its_factor_and_lifting_compiled_in() => Verify(KernelEmitter.Emit(LiteralPair, "Kernel"));

    [Fact]
    public Task A_hull_holds_no_row_for_an_absent_bound() =>
        Verify(KernelEmitter.Emit(new(KernelRelaxation.Hull, KernelPairs.OwnSwitches, new(0, double.PositiveInfinity)), "Kernel"));

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void The_text_is_the_same_under_any_culture(string culture)
    {
        var (before, expected) = (CultureInfo.CurrentCulture, KernelEmitter.Emit(LiteralPair, "Kernel"));
        try
        {
            CultureInfo.CurrentCulture = new(culture);
            Assert.Equal(expected, KernelEmitter.Emit(LiteralPair, "Kernel"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
