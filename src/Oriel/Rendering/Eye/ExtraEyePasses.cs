using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>The passes at eye resolution that the shadow mask and custom depth add around an eye pass.</summary>
internal static class ExtraEyePasses
{
    public static void RecordEarlier(FrameSlot slot, ref EyePass draws, in EyeAttachments targets)
    {
        var commands = slot.Commands;
        var earlier = targets.Earlier;
        if (earlier is { PrepassDepth: { } depth, ShadowMask: { } mask })
        {
            Begin(
                slot,
                "depth prepass",
                targets,
                AttachmentSlot.Depth,
                Attachment.ForSampling(depth) with
                {
                    Load = VkAttachmentLoadOp.Clear,
                }
            );
            draws.RecordPrepass();
            commands.EndPass();

            Begin(slot, "shadow mask", targets, AttachmentSlot.Color, Attachment.ForSampling(mask));
            CountRead(slot, targets, depth);
            draws.RecordShadowMask(depth);
            commands.EndPass();
        }

        if (earlier.CustomDepth is not { } custom)
            return;
        Begin(
            slot,
            "custom depth",
            targets,
            AttachmentSlot.Depth,
            Attachment.ForSampling(custom) with
            {
                Load = VkAttachmentLoadOp.Clear,
            }
        );
        draws.RecordCustomDepth();
        commands.EndPass();
    }

    /// <summary>Call while the eye pass is open.</summary>
    public static void CountReads(FrameSlot slot, in EyeAttachments targets)
    {
        CountRead(slot, targets, targets.Earlier.ShadowMask);
        CountRead(slot, targets, targets.Earlier.CustomDepth);
    }

    /// <summary>
    /// Custom-depth objects write no depth in the eye pass, and a compositor would reproject them as what is behind.
    /// </summary>
    public static void MergeCustomDepth(FrameSlot slot, ref EyePass draws, in EyeAttachments targets)
    {
        if (targets.Earlier is not { CustomDepth: { } custom, SubmittedDepth: { Image: not null } submitted })
            return;
        Begin(
            slot,
            "depth merge",
            targets,
            AttachmentSlot.Depth,
            submitted with
            {
                Load = VkAttachmentLoadOp.Load,
                Before = submitted.After,
            }
        );
        CountRead(slot, targets, custom);
        draws.RecordDepthMerge(custom);
        slot.Commands.EndPass();
    }

    private static void Begin(
        FrameSlot slot,
        string name,
        in EyeAttachments targets,
        int place,
        in Attachment attachment
    )
    {
        var pass = new PassDescription(targets.Pass.Area, targets.Pass.Views);
        pass.Attachments[place] = attachment;
        slot.Commands.BeginPass(name, pass);
        slot.Stats.EyePasses++;
    }

    private static void CountRead(FrameSlot slot, in EyeAttachments targets, GpuImage? image)
    {
        if (image is not null)
            slot.Commands.Meter.Current.LoadedBytes += PassMeter.Bytes(image, targets.Pass.Area, targets.Pass.Views);
    }
}
