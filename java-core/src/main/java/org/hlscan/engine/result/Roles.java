package org.hlscan.engine.result;

import java.io.Serializable;
import java.util.List;
import org.hlscan.Combine;

/**
 * What a result remembers of its design: the names of the columns that played each part. A part
 * that none played is null.
 */
public record Roles(
    String group,
    String reference,
    String pair,
    String subject,
    String time,
    Combine combine,
    List<String> covariates,
    int hiddenFactors)
    implements Serializable {}
