namespace OnOffQp.Tests.Solving;

public class ProofTests
{
    [Theory]
    [MemberData(nameof(ProofCases.Optima), MemberType = typeof(ProofCases))]
    public void An_awkward_file_gets_the_right_verdict(string name, double optimum) => ProofCases.Check(name, optimum, Backend.Managed);
}
