//! The macros that declare a table together with its two renderings.

/// Declares structs of public fields. One that holds references is written `Name<S>`.
macro_rules! tables {
    ($(
        $(#[$meta:meta])*
        pub struct $name:ident $(<$storage:ident>)? { $($(#[$doc:meta])* $field:ident: $type:ty,)* }
    )*) => {$(
        $(#[$meta])*
        pub struct $name $(<$storage: crate::Storage = crate::Static>)? { $($(#[$doc])* pub $field: $type,)* }

        #[cfg(feature = "owned")]
        impl crate::render::Render for $name $(<stored!($storage as Owned)>)? {
            const NAME: &str = stringify!($name);

            fn render(&self, out: &mut crate::render::Renderer) {
                out.path(Self::NAME, has_storage!($($storage)?));
                out.fields(&[$((stringify!($field), &self.$field)),*]);
            }
        }

        #[cfg(feature = "link")]
        impl crate::link::Link for $name $(<stored!($storage as Owned)>)? {
            type Live = $name;

            fn link(&self) -> $name {
                $name { $($field: self.$field.link()),* }
            }
        }
    )*};
}

/// Declares enums in the same way. The fields of a variant are named, but only for the macro's sake.
macro_rules! choices {
    ($(
        $(#[$meta:meta])*
        pub enum $name:ident $(<$storage:ident>)? {
            $($(#[$doc:meta])* $variant:ident $(($($field:ident: $type:ty),+))?,)*
        }
    )*) => {$(
        $(#[$meta])*
        pub enum $name $(<$storage: crate::Storage = crate::Static>)? { $($(#[$doc])* $variant $(($($type),+))?,)* }

        #[cfg(feature = "owned")]
        impl crate::render::Render for $name $(<stored!($storage as Owned)>)? {
            const NAME: &str = stringify!($name);

            fn render(&self, out: &mut crate::render::Renderer) {
                out.path(Self::NAME, has_storage!($($storage)?));
                match self {$(
                    Self::$variant $(($($field),+))? => out.variant(stringify!($variant), &[$($($field),+)?]),
                )*}
            }
        }

        #[cfg(feature = "link")]
        impl crate::link::Link for $name $(<stored!($storage as Owned)>)? {
            type Live = $name;

            fn link(&self) -> $name {
                match self {$(
                    Self::$variant $(($($field),+))? => $name::$variant $(($($field.link()),+))?,
                )*}
            }
        }
    )*};
}

#[cfg(feature = "owned")]
macro_rules! stored {
    ($parameter:ident as $storage:ident) => {
        crate::$storage
    };
}

#[cfg(feature = "owned")]
macro_rules! has_storage {
    () => {
        false
    };
    ($storage:ident) => {
        true
    };
}
