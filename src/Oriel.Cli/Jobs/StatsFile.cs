using System.Text.Json;
using Oriel.Displays;

namespace Oriel.Cli;

/// <summary>Writes the JSON file that <c>--stats</c> asks for. docs/command-line.md describes it.</summary>
internal static class StatsFile
{
    private const int MillisecondDecimals = 4;

    public static string NameOf(RenderPath path) => JsonNamingPolicy.KebabCaseLower.ConvertName(path.ToString());

    public static void Write(Stream stream, string device, List<FrameStats> frames)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteString("device", device);
        json.WriteStartArray("frames");
        foreach (var frame in frames)
        {
            WriteFrame(json, frame);
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteFrame(Utf8JsonWriter json, FrameStats frame)
    {
        json.WriteStartObject();
        json.WriteNumber("frameMs", Math.Round(frame.FrameMs, MillisecondDecimals));
        json.WriteNumber("cpuMs", Math.Round(frame.CpuMs, MillisecondDecimals));
        WriteCosts(json, new PassStats("", frame.GpuMs, frame.Draws, frame.LoadedBytes, frame.StoredBytes));
        json.WriteNumber("eyePasses", frame.EyePasses);
        json.WriteNumber("cullingPasses", frame.CullingPasses);
        json.WriteNumber("portalViews", frame.PortalViews);
        json.WriteNumber("pipelineStalls", frame.PipelineStalls);
        json.WriteNumber("allocatedBytes", frame.AllocatedBytes);
        json.WriteNumber("gpuMemoryBytes", frame.GpuMemoryBytes);

        json.WriteStartArray("paths");
        foreach (var path in frame.Paths)
        {
            json.WriteStringValue(NameOf(path));
        }
        json.WriteEndArray();

        json.WriteStartArray("passes");
        foreach (var pass in frame.Passes)
        {
            json.WriteStartObject();
            json.WriteString("name", pass.Name);
            WriteCosts(json, pass);
            json.WriteEndObject();
        }
        json.WriteEndArray();

        json.WriteEndObject();
    }

    private static void WriteCosts(Utf8JsonWriter json, PassStats costs)
    {
        json.WriteNumber("gpuMs", Math.Round(costs.GpuMs, MillisecondDecimals));
        json.WriteNumber("draws", costs.Draws);
        json.WriteNumber("loadedBytes", costs.LoadedBytes);
        json.WriteNumber("storedBytes", costs.StoredBytes);
    }
}
