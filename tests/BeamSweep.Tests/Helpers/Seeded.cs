using CsCheck;

namespace BeamSweep.Tests;

internal static class Seeded
{
    // CsCheck's own seed fixes only its first sample, so the generator is driven here.
    public static void Check<T>(Gen<T> generator, Action<T> property, int samples = 300)
    {
        var random = new PCG(1, 2024);
        Assert.All(Enumerable.Range(0, samples).Select(_ => generator.Generate(random, null, out Size _)), property);
    }
}
