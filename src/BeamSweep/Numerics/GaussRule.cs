using MathNet.Numerics.Integration;

namespace BeamSweep.Numerics;

/// <summary>Gauss–Legendre quadrature on [0, 1], with ascending nodes.</summary>
internal sealed class GaussRule
{
    public GaussRule(int count)
    {
        Nodes = new GaussLegendreRule(-1, 1, count).Abscissas;
        Array.Sort(Nodes);
        Weights = new double[count];
        double[] legendre = new double[count + 1];
        for (int i = 0; i < count; i++)
        {
            // Math.NET gives only ten digits for orders outside its tables; Newton's method supplies the rest.
            double t = Nodes[i],
                slope = 0;
            for (int step = 0; step < 3; step++)
            {
                Legendre(t, legendre);
                slope = count * (legendre[count - 1] - (t * legendre[count])) / (1 - (t * t));
                t -= legendre[count] / slope;
            }

            Nodes[i] = (1 + t) / 2;
            Weights[i] = 1 / ((1 - (t * t)) * slope * slope);
        }
    }

    public double[] Nodes { get; }

    public double[] Weights { get; }

    /// <summary>Fills <paramref name="values"/> with the Legendre polynomials P₀(t), P₁(t), …</summary>
    public static void Legendre(double t, Span<double> values)
    {
        double previous = 0,
            current = 1;
        for (int n = 0; n < values.Length; n++)
        {
            values[n] = current;
            (previous, current) = (current, ((((2 * n) + 1) * t * current) - (n * previous)) / (n + 1));
        }
    }
}
