using System.Drawing;
using Oriel.Bench;
using Oriel.Displays;

const string Usage = "bench/run [TABLE...] [--size WxH] [--scene FILE]... [--print]";
var size = new Size(840, 880);
bool writes = true;
var names = new List<string>();
var scenes = new List<string>();
(string Name, Action<Bench> Run)[] tables =
[
    ("three", bench => BesideThree.Table(bench, scenes)),
    ("cpu", CpuTime.Table),
    ("scaling", Scaling.Table),
    ("memory", FlatMemory.Table),
    ("start-up", StartUp.Table),
    ("traffic", Audit.Traffic),
    ("best-practices", Audit.BestPractices),
    ("examples", Costs.Examples),
    ("culling", Costs.Culling),
    ("cuts", Cuts.Table),
    ("occlusion", bench => OcclusionScore.Table(bench, forTuning: false)),
    ("flicker", OcclusionInUse.Flicker),
    ("occlusion-costs", OcclusionInUse.Costs),
    ("grading", GradingPlaces.Table),
    ("avatars", Avatars.Costs),
    ("biases", Avatars.Biases),
    ("pacing", Latency.Table),
    ("occlusion-tuning", bench => OcclusionScore.Table(bench, forTuning: true)),
];
for (var rest = args.AsSpan(); !rest.IsEmpty; rest = rest[(rest[0] is "--size" or "--scene" ? 2 : 1)..])
{
    if (
        rest is ["--size", var text, ..]
        && text.Split('x') is [var w, var h]
        && int.TryParse(w, out int width)
        && int.TryParse(h, out int height)
        && Math.Min(width, height) > 0
    )
    {
        size = new Size(width, height);
    }
    else if (rest is ["--scene", var path, ..])
    {
        scenes.Add(
            Path.GetFullPath(
                path,
                Environment.GetEnvironmentVariable("ORIEL_CALLED_FROM") ?? Environment.CurrentDirectory
            )
        );
    }
    else if (tables.Select(table => table.Name).Contains(rest[0]))
    {
        names.Add(rest[0]);
    }
    else if (rest[0] != "--print")
    {
        return Fail($"usage: {Usage}\ntables: {string.Join(' ', tables.Select(table => table.Name))}");
    }
    writes &= !rest[0].StartsWith('-');
}

try
{
    using var device = new GraphicsDevice();
    var report = new Report();
    report.Set("machine", $"{device.Name} with {Environment.ProcessorCount} CPU cores");
    Console.WriteLine($"{device.Name}; {Environment.ProcessorCount} cores");
    if (names.Count == 0)
        names.AddRange(scenes.Count > 0 ? ["three"] : tables[..^1].Select(table => table.Name));
    foreach (var (name, run) in tables.Where(table => names.Contains(table.Name)))
    {
        Console.WriteLine($"\n{name}\n");
        run(new Bench(device, report, name, size));
        if (writes)
            report.WriteDocs();
    }

    return 0;
}
catch (Oriel.OrielException error)
{
    return Fail(error.Message);
}

static int Fail(string message)
{
    Console.Error.WriteLine(message);
    return 1;
}
