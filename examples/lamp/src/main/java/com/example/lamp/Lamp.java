package com.example.lamp;

/** A dimmable lamp. */
public class Lamp {
  private int brightness;

  public void turnOn() {
    brightness = 100;
  }

  public void turnOff() {
    brightness = 0;
  }

  public void dim(int percent) {
    brightness = Math.max(0, Math.min(100, percent));
  }

  public int brightness() {
    return brightness;
  }
}
