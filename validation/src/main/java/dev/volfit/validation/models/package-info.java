/** The speed of stated models, and what a realized measure is worth. */
package dev.volfit.validation.models;
