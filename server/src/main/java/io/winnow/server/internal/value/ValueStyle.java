package io.winnow.server.internal.value;

import io.winnow.sql.internal.setting.SessionSettings;
import io.winnow.sql.internal.setting.Setting;
import java.time.ZoneId;

/** The settings that shape values as text. */
public record ValueStyle(ZoneId zone, boolean hasIsoIntervals) {
  public static ValueStyle of(SessionSettings settings) {
    return new ValueStyle(settings.zone(), settings.get(Setting.INTERVAL_STYLE).equals("iso_8601"));
  }
}
